// What ICU puts around and between the digits of a number, for each style and currency.
export const CURRENCIES =
  `AED ARS AUD BGN BRL CAD CHF CLP CNY COP CZK DKK EGP EUR GBP HKD HUF IDR ILS INR JPY KRW KZT MXN MYR
  NOK NZD PHP PLN RON RUB SAR SEK SGD THB TRY TWD UAH USD VND ZAR`.split(/\s+/);

/** Browsers disagree on the sign of a currency in these languages, so only its code is recorded. */
const DISPUTED_SIGNS = { UAH: ['ru', 'uk'] };
const DIGIT_PARTS = ['integer', 'group', 'decimal', 'fraction'];

/** From zero to nine. */
export function digitsOf(numberingSystem) {
  return [...new Intl.NumberFormat('en', { numberingSystem, useGrouping: false }).format(9876543210)]
    .reverse()
    .join('');
}

/** Text with `{digits}`, `{currency}`, and fields such as `{minusSign:-}`. */
function pattern(parts) {
  const field = ({ type, value }) => {
    if (DIGIT_PARTS.includes(type)) return '{digits}';
    if (type === 'currency') return '{currency}';
    return type === 'literal' ? value : `{${type}:${value}}`;
  };
  return parts
    .map(field)
    .join('')
    .replace(/(\{digits\})+/, '{digits}');
}

function layout(locale, options) {
  const format = new Intl.NumberFormat(locale, { ...options, minimumFractionDigits: 1, maximumFractionDigits: 1 });
  const parts = format.formatToParts(123456789);
  const values = (wanted) => parts.filter(({ type }) => type === wanted).map(({ value }) => value);
  const [last, middle] = values('integer').reverse();
  const signed = () => new Intl.NumberFormat(locale, { ...options, signDisplay: 'always' }).formatToParts(1);
  return {
    symbol: values('currency')[0],
    positive: pattern(parts),
    negative: pattern(format.formatToParts(-1)),
    signed: options.currency ? undefined : pattern(signed()),
    decimal: values('decimal')[0],
    group: values('group')[0],
    groupSizes: [last.length, middle.length],
  };
}

export function numberTable(locale) {
  const layouts = [];
  const add = (options) => {
    const { symbol, ...rest } = layout(locale, options);
    const text = JSON.stringify(rest);
    if (!layouts.includes(text)) layouts.push(text);
    return `${layouts.indexOf(text)}${symbol ? `:${symbol}` : ''}`;
  };
  const styles = { decimal: add({}), percent: add({ style: 'percent' }) };
  for (const currency of CURRENCIES) {
    const isDisputed = DISPUTED_SIGNS[currency]?.includes(locale.split('-')[0]);
    const entry = (currencyDisplay) => add({ style: 'currency', currency, currencyDisplay });
    styles[currency] = ['code', ...(isDisputed ? [] : ['symbol', 'narrowSymbol'])].map(entry).join('|');
  }
  const plain = new Intl.NumberFormat(locale);
  const isGrouped = (number) => plain.formatToParts(number).length > 1;
  return {
    digits: digitsOf(plain.resolvedOptions().numberingSystem),
    groupsFrom: [1e3, 1e4, 1e5].findIndex(isGrouped) + 1,
    layouts: layouts.map((text) => JSON.parse(text)),
    styles,
  };
}
