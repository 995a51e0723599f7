/** Finds what an edit of a component's script changed, if that is nothing but its members and its `data`. */
import type { Options } from '../../modules/components';
import type { Code } from '../vue/internals';
import { functionOf, GROUPS, latestVersion, membersOf, type Group } from './members';
import { withoutStrings } from './mentions';

export interface Version {
  /** As the server compiled it: one statement or member to a line, indented by depth. */
  code: string;
  options: Options;
}

export interface MemberChange {
  group: Group | 'data';
  name: string;
  /** The function that live instances were made with; undefined if the member is new. */
  original?: Code;
  successor: Code;
}

interface Member {
  group: Group | 'data';
  name: string;
  original: Code;
  text: string;
}

/** Undefined if anything else changed, or if the new functions could not stand among the old ones. */
export function changedMembers(before: Version, now: Version): MemberChange[] | undefined {
  const [old, fresh] = [before, now].map(takeApart);
  if (old.frame !== fresh.frame) return undefined;
  if ([...old.members.keys()].some((key) => !fresh.members.has(key))) return undefined;

  const variables = topLevelVariables(fresh.frame);
  const changes: MemberChange[] = [];
  for (const [key, { group, name, original: successor, text }] of fresh.members) {
    const earlier = old.members.get(key);
    if (earlier?.text === text) continue;
    // The new function sees the new evaluation's variables, and the rest of the instance the old one's.
    const others = now.code.replace(text, '');
    if (variables.some((variable) => countUses(variable, text) && countUses(variable, others) > 1)) return undefined;
    changes.push({ group, name, original: earlier?.original, successor });
  }
  return changes;
}

/** The members that are written in place, and the frame: the script without them. */
function takeApart({ code, options }: Version): { frame: string; members: Map<string, Member> } {
  const members = new Map<string, Member>();
  let frame = code;
  const take = (group: Member['group'], name: string, entry: unknown) => {
    const original = functionOf(entry);
    if (!original) return;
    const text = String(latestVersion(original));
    const rest = without(frame, text);
    if (rest === undefined) return;
    frame = rest;
    members.set(`${group}.${name}`, { group, name, original, text });
  };
  take('data', 'data', options.data);
  for (const group of GROUPS) {
    for (const [name, entry] of Object.entries(membersOf(options, group))) take(group, name, entry);
  }
  const closeUp = (text: string) => text.replace(/\{,\n/g, '{\n');
  return { frame: closeUp(closeUp(frame).replace(/,?\n +(?:methods|computed): \{\s*\}/g, '')), members };
}

/** What stands before a function that is an entry of an object. */
const ENTRY_START = /,?\n +(?:(?:[\w$]+|'[^'\n]*'|"[^"\n]*"): )?$/;

function without(code: string, text: string): string | undefined {
  for (let at = code.indexOf(text); at >= 0; at = code.indexOf(text, at + 1)) {
    const lineStart = Math.max(0, code.lastIndexOf('\n', at) - 1);
    const lead = ENTRY_START.exec(code.slice(lineStart, at));
    const end = at + text.length;
    if (lead && /[,\n]/.test(code[end])) return code.slice(0, lineStart + lead.index) + code.slice(end);
  }
  return undefined;
}

const DECLARATION = /^(?:(?:let|var|const|class)\b|[\]})].*,).*/gm;
const FUNCTION = /^(?:async )?function\*? *([\w$]+)/gm;
/** An import or a plain constant is the same in both evaluations, and so is the component. */
const STATELESS = /^const [\w$]+ = (?:.*\brequire\(""\).*|""|-?[\d.e]+|true|false|null);$|^(?:const|var) _default = /;
const KEYWORDS = /^(?:let|var|const|class|extends|new|function|async|return|this|true|false|null|\d.*)$/;

/** The names that may hold state at the top level; if there are any, then also its functions, which may use them. */
export function topLevelVariables(script: string): string[] {
  const code = withoutStrings(script);
  const declarations = (code.match(DECLARATION) ?? []).filter((line) => !STATELESS.test(line));
  const words =
    declarations
      .join(' ')
      .replace(/\.[\w$]+/g, '')
      .match(/[\w$]+/g) ?? [];
  const variables = words.filter((word) => !KEYWORDS.test(word));
  return variables.length ? [...variables, ...Array.from(code.matchAll(FUNCTION), ([, name]) => name)] : [];
}

function countUses(variable: string, code: string): number {
  const words = withoutStrings(code).match(/(?:\.\.\.|\.)?[\w$]+/g) ?? [];
  return words.filter((word) => word === variable || word === `...${variable}`).length;
}
