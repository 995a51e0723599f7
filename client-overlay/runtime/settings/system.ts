/** `$systemSettings`: `.ewizard/settings.json` over its defaults. */
import type { JsonObject } from '../content';
import { Channel } from '../dynamic/filter';
import { merge, valueAt } from '../json';

export class SystemSettings {
  private chosenChannel?: string;
  private latest?: { source: JsonObject; value: JsonObject };

  /** `observe` makes an object reactive, where there is a Vue. */
  constructor(
    private readonly source: () => JsonObject,
    private readonly observe: (value: JsonObject) => JsonObject = (value) => value,
  ) {}

  readonly get = (): JsonObject => {
    const source = this.source();
    if (this.latest?.source !== source) {
      const value = merge({}, source);
      const content = value.content as Record<string, unknown>;
      // Vue sees no key that is added later.
      if (content.type === 'module') content.channel = this.chosenChannel ?? content.channel;
      this.latest = { source, value: this.observe(value) };
    }
    return this.latest.value;
  };

  readonly getByPath = (keypath: string, fallback?: unknown): unknown => valueAt(this.get(), keypath) ?? fallback;
  readonly getRaw = this.get;
  readonly getRawByPath = this.getByPath;

  readonly getType = () => this.content().type;
  readonly getSubtype = () => this.content().subtype;

  readonly getChannel = (): string => {
    const { channel, type, subtype } = this.content();
    return channel || (type === 'module' && subtype) || type;
  };

  readonly setChannel = (channel: string): void => {
    const channels: string[] = Object.values(Channel);
    if (this.getType() !== 'module') console.error('setChannel works only in a module');
    else if (!channels.includes(channel)) console.error(`setChannel takes one of ${channels.join(', ')}`);
    else this.content().channel = this.chosenChannel = channel;
  };

  private content() {
    return this.get().content as { type: string; subtype: string; channel?: string };
  }
}
