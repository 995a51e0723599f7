import type { Samples } from '../protocol/project';
import type { Json, JsonObject } from '../runtime/content';

const VAULT_SUFFIX = /(_cda)?__(v|sys)$/;

/** The keywords for current objects, where they differ from the object's own name. */
const OBJECT_ALIASES = new Map([
  ['call', 'call2'],
  ['presentation', 'clmpresentation'],
]);

/** Fields that a request may name quite differently. */
const FIELD_ALIASES = new Map([
  ['idnumber', 'id'],
  ['object_type__v', 'recordtypeid'],
]);

/** What `Key_Message_vod__c` (Veeva CRM), `key_message__v` (Vault CRM) and `KeyMessage` have in common. */
export function stem(name: string): string {
  return name
    .toLowerCase()
    .replace(VAULT_SUFFIX, '')
    .replace(/_vod(__c)?$/, '')
    .replace(/[_ ]/g, '');
}

export function isVaultName(name: string): boolean {
  return VAULT_SUFFIX.test(name);
}

export function sameObject(one: string, other: string): boolean {
  const [first, second] = [one, other].map(stem).map((name) => OBJECT_ALIASES.get(name) ?? name);
  return first === second;
}

/** The record's spelling of a field. Case never matters; suffixes only differ between the two CRMs. */
export function fieldKey(record: JsonObject, field: string): string | undefined {
  const wanted = [field.toLowerCase(), FIELD_ALIASES.get(field.toLowerCase())];
  const keys = Object.keys(record);
  return (
    keys.find((key) => wanted.includes(key.toLowerCase())) ??
    keys.find((key) => isVaultName(key) !== isVaultName(field) && stem(key) === stem(field))
  );
}

export function fieldValue(record: JsonObject, field: string): Json {
  const key = fieldKey(record, field);
  return key === undefined ? null : record[key];
}

interface Save {
  object: string;
  id: string;
  values: JsonObject;
  creates: boolean;
}

/** All that content has changed. */
export interface Written {
  saves: Save[];
  adopted: [string, JsonObject[]][];
}

/** The sample records with what content saved on top. Saves outlive an edit of the samples. */
export class Records {
  private readonly saves: Save[] = [];
  private readonly adopted = new Map<string, JsonObject[]>();
  private source?: Samples;
  private tables = new Map<string, JsonObject[]>();

  constructor(private readonly samples: () => Samples) {}

  all(): Map<string, JsonObject[]> {
    const samples = this.samples();
    if (samples !== this.source) {
      this.source = samples;
      const copy = (object: string, record: JsonObject, index: number): JsonObject =>
        fieldKey(record, 'ID') ? { ...record } : { ID: `${stem(object)}-${index + 1}`, ...record };
      this.tables = new Map(
        Object.entries(samples.records).map(([object, rows]) => [object, rows.map((row, i) => copy(object, row, i))]),
      );
      for (const [object, rows] of this.adopted) if (!this.of(object)) this.tables.set(object, rows);
      for (const save of this.saves) this.apply(save);
    }
    return this.tables;
  }

  /** Undefined for an object that nothing is known of. The project's records come before the built-in ones. */
  of(object: string): JsonObject[] | undefined {
    return [...this.all()].find(([name]) => sameObject(name, object))?.[1];
  }

  /** Whether the samples give records of this object, and so say which fields it has. */
  isSampled(object: string): boolean {
    return Object.entries(this.samples().records).some(([name, rows]) => rows.length > 0 && sameObject(name, object));
  }

  find(object: string, id: string): JsonObject | undefined {
    return this.of(object)?.find((record) => String(fieldValue(record, 'ID')) === id);
  }

  /** Takes in records that a host made up for an object, so that they can be updated. */
  adopt(object: string, rows: JsonObject[]): void {
    this.adopted.set(object, rows);
    this.all().set(object, rows);
  }

  /** Updates the record with this id, or without one creates a record. Returns the id. */
  save(object: string, values: JsonObject, id?: string): string {
    this.all();
    const save = { object, values, id: id ?? `saved-${this.saves.length + 1}`, creates: id === undefined };
    this.saves.push(save);
    this.apply(save);
    return save.id;
  }

  written(): Written {
    return { saves: this.saves, adopted: [...this.adopted] };
  }

  /** Takes over what an earlier page wrote. Call it before anything is read. */
  restore({ saves, adopted }: Written): void {
    this.saves.push(...saves);
    for (const [object, rows] of adopted) this.adopted.set(object, rows);
  }

  private apply({ object, id, values, creates }: Save): void {
    if (!this.of(object)) this.tables.set(object, []);
    if (creates) this.of(object)?.push({ ID: id });
    const record = this.find(object, id);
    if (!record) return;
    for (const [field, value] of Object.entries(values)) {
      const key = fieldKey(record, field) ?? field;
      if (key.toLowerCase() !== 'id') record[key] = value;
    }
  }
}
