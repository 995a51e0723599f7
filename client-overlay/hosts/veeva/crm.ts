import type { Json, JsonObject } from '../../runtime/content';
import type { PlayerContext } from '../host';
import { fieldKey, fieldValue, sameObject, stem } from '../records';
import { FAILED, NO_FIELD, NO_OBJECT, parseList, parseObject, Refusal, type Request } from './request';
import * as schema from './schema';
import { parseSort, parseWhere } from './where';

const ADD_IT = 'Check the name, or add it to "records" in .ewizard/preview.json.';

/** Reads and writes the sample records as the app's database would. */
export class Crm {
  constructor(private readonly context: PlayerContext) {}

  rows(object: string): JsonObject[] {
    const rows = this.context.records.of(object) ?? this.fromDeck(object) ?? this.objectTypes(object);
    if (rows || schema.isStandardObject(object)) return rows ?? [];
    throw new Refusal(`The sample data has no object ${object}. ${ADD_IT}`, NO_OBJECT, object);
  }

  getField({ argument: object, parts }: Request): JsonObject {
    const [id, field] = [parts.get('objid'), parts.get('fieldname') ?? ''];
    const record = id === undefined ? this.current(object) : this.byId(object, id);
    this.requireField(object, field);
    const value = fieldValue(record, field);
    return { [object]: { [field]: parts.get('getutcdatetime') === 'true' ? inUtc(value) : value } };
  }

  query({ argument: object, parts }: Request): JsonObject {
    const rows = this.rows(object);
    const useField = (field: string): void => this.requireField(object, field);
    const fields = parseList(parts.get('fields'));
    fields.forEach(useField);
    const limit = parts.get('limit') ?? '';
    if (!/^\d*$/.test(limit)) throw new Refusal(`The limit must be a whole number, not ${limit}.`);
    const found = rows
      .filter(parseWhere(parts.get('where') ?? '', useField))
      .sort(parseSort(parts.get('sort') ?? '', useField))
      .slice(0, limit ? Number(limit) : undefined)
      .map((row) => Object.fromEntries(fields.map((field) => [field, fieldValue(row, field)])));
    return { [object]: found, record_count: found.length };
  }

  /** Undefined when the app puts the save off and never answers. */
  save(object: string, { parts }: Request): JsonObject | undefined {
    const { records, warn } = this.context;
    const { IdNumber: id, ...values } = parseObject(parts.get('value'));
    const ofCurrent = parts.has('updatecurrentrecord');
    if (ofCurrent && this.rows('Account').length === 0) {
      warn('veeva-no-account', 'With no account, updateCurrentRecord never calls back.', 'updateCurrentRecord');
      return undefined;
    }
    const target = ofCurrent ? this.current(object) : id == null ? undefined : this.byId(object, String(id));

    const sampled = (field: string): boolean => records.of(object)?.some((row) => fieldKey(row, field)) ?? false;
    const lost = Object.keys(values).filter((field) => !schema.canExist(object, field) && !sampled(field));
    for (const field of lost) delete values[field];
    if (stem(object) === 'callclickstream') this.checkLengths(values);

    const targetId = target && String(fieldValue(target, 'ID'));
    if (targetId && !records.of(object)) records.adopt(object, this.rows(object));
    const result = { operation: target ? 'update' : 'create', objectId: records.save(object, values, targetId) };
    if (lost.length === 0) return result;
    const message = `Saved without ${lost.join(', ')}: the fields of ${object} end in _vod__c or __c.`;
    warn('veeva-field-lost', message, lost[0]);
    return { ...result, code: '0200', message };
  }

  requireField(object: string, field: string): void {
    const rows = this.rows(object);
    const described = this.context.records.isSampled(object) || this.fromDeck(object);
    if (!described || schema.isLibraryField(field) || rows.some((row) => fieldKey(row, field))) return;
    throw new Refusal(`No sample record of ${object} has the field ${field}. ${ADD_IT}`, NO_FIELD, field);
  }

  private current(object: string): JsonObject {
    const rows = this.rows(object);
    const follows = sameObject(object, 'KeyMessage') && !this.context.records.isSampled(object);
    const record = (follows && rows.find(({ ID }) => ID === this.context.deck.current())) || rows[0];
    if (!record) throw new Refusal(`There is no current ${object}. ${ADD_IT}`, FAILED, object);
    if (!schema.CURRENT_OBJECTS.some((name) => sameObject(name, object))) {
      const message = `On the device, only these have a current record: ${schema.CURRENT_OBJECTS.join(', ')}.`;
      this.context.warn('veeva-current-object', message, object);
    }
    return record;
  }

  private byId(object: string, id: string): JsonObject {
    const record = this.rows(object).find((row) => String(fieldValue(row, 'ID')) === id);
    if (!record) throw new Refusal(`No ${object} record has the ID ${id}.`, FAILED, id);
    return record;
  }

  /** Unless the samples say otherwise, the deck is the presentation and its slides are the key messages. */
  private fromDeck(object: string): JsonObject[] | undefined {
    const { deck } = this.context;
    if (sameObject(object, 'Presentation')) {
      const { id, name } = deck.presentation();
      return [{ ID: id, Name: name, Presentation_Id_vod__c: id }];
    }
    if (!sameObject(object, 'KeyMessage')) return undefined;
    return deck.slides().map((slide) => ({
      ID: slide.id,
      Name: slide.name,
      Media_File_Name_vod__c: `${slide.fileName()}.zip`,
    }));
  }

  /** Vault CRM's form of the record types. */
  private objectTypes(object: string): JsonObject[] | undefined {
    if (!sameObject(object, 'object_type__v')) return undefined;
    return this.rows('RecordType').map((type) => ({
      id: fieldValue(type, 'ID'),
      name__v: fieldValue(type, 'Name'),
      api_name__v: schema.recordTypeName(type),
      object_name__v: fieldValue(type, 'SobjectType'),
      status__v: fieldValue(type, 'IsActive') === false ? 'inactive__v' : 'active__v',
    }));
  }

  private checkLengths(values: JsonObject): void {
    const limit = schema.CLICKSTREAM_TEXT_LIMIT;
    for (const [field, value] of Object.entries(values)) {
      if (!schema.CLICKSTREAM_SHORT_TEXTS.includes(stem(field)) || String(value).length <= limit) continue;
      this.context.warn('veeva-text-too-long', `In Veeva, ${field} holds at most ${limit} characters.`, field);
    }
  }
}

function inUtc(value: Json): Json {
  const time = typeof value === 'string' ? Date.parse(value) : NaN;
  return Number.isNaN(time) ? value : new Date(time).toISOString();
}
