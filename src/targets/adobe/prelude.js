// What a personalization script finds in Adobe Campaign. Returns a function that gives, as JSON, what the
// script wrote: a number for each piece of the email, computed text, and in an array each field, number or date.
(host) => {
  const { parse, stringify } = JSON;
  const steps = [];
  const samples = new Set();
  const isoText = (date) => new Date(date - date.getTimezoneOffset() * 60000).toISOString().slice(0, 19);

  const fields = (path) =>
    new Proxy(
      {},
      {
        get(_, name) {
          if (name === Symbol.toPrimitive) return () => '';
          if (typeof name === 'symbol') return undefined;
          const json = host.lookup(`${path}.${name}`);
          if (json === '{}') return fields(`${path}.${name}`);
          if (json === undefined) host.noteMissing(`${path}.${name}`);
          const value = parse(json ?? 'null') ?? '';
          samples.add(value);
          return value;
        },
      },
    );

  const write = (value) => {
    if (value instanceof Date) steps.push([isoText(value)]);
    else steps.push(Number.isFinite(value) ? [value] : String(value ?? '').toWellFormed());
  };

  // The clock stands at the sample's day of sending.
  const now = new Date(host.now).getTime();
  Date.now = () => now;
  globalThis.Date = Date.prototype.constructor = new Proxy(Date, {
    construct: (clock, parts, target) => Reflect.construct(clock, parts.length > 0 ? parts : [now], target),
    apply: () => new Date().toString(),
  });

  for (const root of host.roots) globalThis[root] ??= fields(root);
  Object.assign(globalThis, {
    __piece: (index) => void steps.push(index),
    __field: (value) => (samples.has(value) ? void steps.push([value]) : write(value)),
    document: { write },
    escapeUrl: encodeURIComponent,
    // All that is written is escaped already.
    escapeXmlStr: String,
    getCurrentDate: () => new Date(),
    formatDate: (date, pattern) => host.formatDate(date instanceof Date ? isoText(date) : String(date), String(pattern)),
  });
  return () => stringify(steps);
};
