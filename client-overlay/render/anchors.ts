/**
 * Vue's parser tries patterns such as `/^<!--/` on all that is left of a template. A browser heeds the anchor, but
 * QuickJS tries every position, so the time would grow with the square of the length. A sticky pattern is tried once.
 */

/** Those of the parser start with `^<` or `^\s`. */
const PARSER_PATTERN = /^\^(?:<|\\s)/;

const twins = new Map<RegExp, RegExp>();

function stickyTwin(pattern: RegExp): RegExp {
  let twin = twins.get(pattern);
  if (!twin) {
    twin = PARSER_PATTERN.exec(pattern.source) ? new RegExp(pattern.source, `${pattern.flags}y`) : pattern;
    twins.set(pattern, twin);
  }
  if (twin !== pattern) twin.lastIndex = 0;
  return twin;
}

export function withStickyAnchors<Result>(compile: () => Result): Result {
  const { match } = String.prototype;
  const { test } = RegExp.prototype;
  String.prototype.match = function (this: string, pattern: RegExp) {
    return pattern.global ? match.call(this, pattern) : stickyTwin(pattern).exec(this);
  } as typeof match;
  RegExp.prototype.test = function (this: RegExp, text: string) {
    return stickyTwin(this).exec(text) !== null;
  };
  try {
    return compile();
  } finally {
    String.prototype.match = match;
    RegExp.prototype.test = test;
  }
}
