// Random emails with conditions in every position, and a filler that knows nothing of wiz.
import { email } from './harness.mjs';

/** How each system writes a condition on a flag, and a value. Veeva and OCE have no conditions. */
export const SYSTEMS = {
  sfmc: {
    when: (flag) => `%%[ IF ${flag} == 'yes' THEN ]%%`,
    otherwise: '%%[ ELSE ]%%',
    end: '%%[ ENDIF ]%%',
    twice: ['%%[ FOR @i = 1 TO 2 DO ]%%', '%%[ NEXT @i ]%%'],
    value: (name) => `%%${name}%%`,
  },
  mailchimp: {
    when: (flag) => `*|IF:${flag}=yes|*`,
    otherwise: '*|ELSE:|*',
    end: '*|END:IF|*',
    value: (name) => `*|${name}|*`,
  },
  adobe: {
    when: (flag) => `<% if (recipient.${flag} == 'yes' && 1 < 2) { %>`,
    otherwise: '<% } else { %>',
    end: '<% } %>',
    twice: ['<% for (var i = 0; i < 2; i++) { %>', '<% ; } %>'],
    value: (name) => `<%= recipient.${name} %>`,
  },
  sfdc: {
    when: (flag) => `{{#if Recipient.${flag}}}`,
    otherwise: '{{else}}',
    end: '{{/if}}',
    value: (name) => `{{{Recipient.${name}}}}`,
  },
  veeva: { value: (name) => `{{Account.${name}}}` },
  oce: { value: (name) => `{{account.${name}}}` },
};

export const FLAGS = ['VIP', 'RX'];
export const VALUES = { WORD: 'dose', KIND: 'b', INK: 'teal' };

/** The text that a recipient gets, whose `fields` hold each flag and value. */
export function fill(html, { when, otherwise, end, twice, value }, fields) {
  for (const name of Object.keys(fields)) html = html.replaceAll(value(name), fields[name]);
  const blocks = when ? FLAGS.map((flag) => [when(flag), end, (yes, no = '') => (fields[flag] ? yes : no)]) : [];
  if (twice) blocks.push([...twice, (body) => body + body]);
  // The block that starts last holds no other.
  for (;;) {
    const [last] = blocks.map((block) => [html.lastIndexOf(block[0]), ...block]).sort(([one], [other]) => other - one);
    if (!last || last[0] < 0) return html;
    const [at, opener, closer, choose] = last;
    const closedAt = html.indexOf(closer, at);
    const branches = html.slice(at + opener.length, closedAt).split(otherwise);
    html = html.slice(0, at) + choose(...branches) + html.slice(closedAt + closer.length);
  }
}

class Generator {
  constructor(system, seed) {
    Object.assign(this, { system, state: seed });
  }

  below(limit) {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * limit);
  }

  /** One of the options, called if it is a function. */
  pick(...options) {
    const option = options[this.below(options.length)];
    return typeof option === 'function' ? option() : option;
  }

  some(least, most, make) {
    return Array.from({ length: least + this.below(most - least + 1) }, make).join('');
  }

  /** One of two, by a flag. */
  either(first, second, flag = this.pick(...FLAGS)) {
    const { when, otherwise, end } = this.system;
    if (!when) return first;
    return when(flag) + first + (second === undefined ? '' : otherwise + second) + end;
  }

  /** What `make` gives, now and then in a condition. */
  varied(make) {
    return this.pick(
      make,
      make,
      make,
      make,
      () => this.either(make()),
      () => this.either(make(), make()),
    );
  }

  repeated(markup) {
    const { twice } = this.system;
    return twice && !markup.includes(twice[0]) && !this.below(4) ? twice.join(markup) : markup;
  }

  name = () => this.pick('a', 'b', 'c');

  declaration = () => {
    const [color, size] = [`rgb(${this.below(200)}, 0, 0)`, `${1 + this.below(20)}px`];
    const property = this.pick(
      ...[
        `color:${color}`,
        `color:${color}`,
        `background:${color}`,
        `background-color:${color}`,
        'color:var(--ink, navy)',
      ],
      ...[`padding:${size}`, `padding-top:${size}`, `font:${size} serif`, `line-height:${size}`, `--ink:${color}`],
      ...[`border:${size} solid`, `border-top-color:${color}`, `border-color:${color}`, 'padding:7', 'display:none'],
    );
    return `${property}${this.pick('', '', '', '', ' !important')};`;
  };

  selector = () => {
    const compound = () =>
      this.pick(
        'p',
        'td',
        'div',
        'a',
        'tr',
        () => `.${this.name()}`,
        () => `.${this.name()}`,
      ) + this.pick('', '', '', '', '', ':first-child', ':last-child', ':nth-child(2n)', ':not(.a)', '[title]');
    const chain = this.some(0, 2, () => compound() + this.pick(' ', ' ', ' > ', ' + ', ' ~ ')) + compound();
    return this.pick('', '', '', '', '', '', '[data-ogsc] ') + this.pick(chain, compound);
  };

  rule = () => {
    const nested = this.pick('', '', '', '', () => `& .${this.name()} { ${this.declaration()} }`);
    const rule = `${this.selector()} { ${this.some(1, 3, this.declaration)} ${nested} }\n`;
    return this.pick(rule, rule, rule, rule, `@media (max-width: 500px) { ${rule} }`);
  };

  sheetWithTokens = () => {
    const inside = () => `${this.selector()} { color:${this.system.value('INK')}; ${this.varied(this.declaration)} }`;
    return `<style>${this.some(1, 3, () => this.pick(() => this.varied(this.rule), inside))}</style>`;
  };

  /** In a template, only those that Vue's parser can carry. */
  attributes(isText) {
    const { value } = this.system;
    const classes = () =>
      `class="${this.name()}${this.pick('', '', ` ${value('KIND')}`, () => this.either(` ${this.name()}`))}"`;
    const ink = `color:${value('INK')}`;
    const own = () => (isText ? this.some(1, 2, () => this.varied(this.declaration)) : this.declaration());
    const each = [classes, () => `style="${this.pick(own, own, ink)}"`, () => `title="${value('WORD')}"`];
    const written = each.filter((_, index) => this.below(3) > index - 1 && this.below(2));
    return written.map((make) => ` ${isText ? this.varied(() => ` ${make()} `) : make()}`).join('');
  }

  /** In a text, its opening tag can be conditional too, or both of its tags. */
  element(name, content, isText) {
    const open = () => `<${name}${this.attributes(isText)}>`;
    const plain = () => `${open()}${content}</${name}>`;
    if (!isText) return plain();
    const flag = this.pick(...FLAGS);
    const optional = () => this.either(open(), undefined, flag) + content + this.either(`</${name}>`, undefined, flag);
    const chosen = () => `${this.either(open(), open())}${content}</${name}>`;
    return this.pick(plain, plain, plain, chosen, name === 'div' ? optional : plain);
  }

  words(isText) {
    const { value } = this.system;
    const address = () => `https://example.com/${this.varied(this.name)}?a=1&amp;b=${value('WORD')}`;
    const link = () => `<a href="${address()}"${this.attributes(isText)}>read</a>`;
    const comment = () => this.pick(`<!--${value('WORD')}-->`, '<!--[if mso]><td class="a"><![endif]-->');
    return this.some(1, 3, () => this.varied(() => this.pick('5', '10 mg ', value('WORD'), link, comment)));
  }

  blocks(depth, isText) {
    const inner = () => (depth ? this.blocks(depth - 1, isText) : this.words(isText));
    const several = (make) => this.some(1, 2, () => this.repeated(this.varied(make)));
    const cells = () => several(() => this.element('td', inner(), isText));
    const table = () =>
      this.element(
        'table',
        several(() => this.element('tr', cells(), isText)),
        isText,
      );
    const paragraph = () => this.element('p', this.words(isText), isText);
    return several(() => this.pick(paragraph, paragraph, table, () => this.element('div', inner(), isText)));
  }
}

/** A project's files. Its `#version` shows `seed`, and the field `BRANCH`. */
export function generatedEmail(system, seed) {
  const make = new Generator(system, seed);
  const rules = () => make.some(2, 6, make.rule);
  const head = make.some(1, 3, () => make.varied(() => make.pick(`<style>${rules()}</style>`, make.sheetWithTokens)));
  const texts = { version: `${seed} ${system.value('BRANCH')}`, body: make.blocks(2, true) };
  // Vue would evaluate braces.
  const verbatim = system.value('').startsWith('{{') ? 'v-pre' : '';
  const app = `<template comments><wiz-root>
      <span id="version" v-html="$t('version')"></span>
      <section ${verbatim}>${make.blocks(1, false)}</section>
      <section v-html="$t('body')"></section>
    </wiz-root></template>
    <i18n>${JSON.stringify({ eng: texts })}</i18n>
    <style>${rules()}</style>
    <style scoped>${rules()}</style>`;
  const index = `<!DOCTYPE html><html><head>${head}</head><body${make.attributes(true)}><div id="app"></div></body></html>`;
  return email(app, { 'index.html': index });
}
