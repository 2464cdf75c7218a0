import type { Issue } from '../errors/issue.js';
import type { Validation } from './tree/tree.js';

/** Stands in for input that cannot be read, and says why. */
export class Refusal {
  readonly result: Validation;

  constructor(issue: Issue) {
    this.result = { ok: false, issues: [issue] };
  }
}
