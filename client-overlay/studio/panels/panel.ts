import type { Child } from '../../overlay/dom';
import type { Project } from '../../protocol/studio';
import type { Answer, Api } from '../api';
import { empty } from '../draw';
import type { Frame } from '../frame';

/** The active column, as the panels see it. */
export interface Subject {
  api: Api;
  project: Project;
  /** The query of its scenario. */
  scenario: string;
  frames: Frame[];
}

export type Panel = (subject: Subject) => Child[];

export function whenAnswered<Value>({ value, error }: Answer<Value>, view: (value: Value) => Child[]): Child[] {
  return value === undefined || error ? [empty(error ?? 'Loading…')] : view(value);
}
