import type { Plan } from './plan.js';

/**
 * Whether a plan's valid input is mostly its own output, so that a test for just that pays. It is
 * not where the plan converts text, fills in defaults, drops keys or runs the app's code.
 */
export function isMostlyAsIs(plan: Plan, seen = new Set<Plan>()): boolean {
  if (plan.scope.source.isText) return false;
  if (seen.has(plan)) return true;
  seen.add(plan);
  switch (plan.kind) {
    case 'scalar':
      return plan.rule.passes !== undefined && !plan.isUnchecked;
    case 'list':
      return isMostlyAsIs(plan.item.plan, seen);
    case 'tuple':
      return plan.items.every((item) => isMostlyAsIs(item.plan, seen));
    case 'record':
      return isMostlyAsIs(plan.value.plan, seen);
    case 'object':
      return (
        plan.scope.strict === true &&
        plan.members.every((it) => typeof it.whenAbsent === 'string' && isMostlyAsIs(it.plan, seen))
      );
    case 'alternatives':
      return plan.branches.every((branch) => isMostlyAsIs(branch, seen));
    case 'lazy':
      return isMostlyAsIs(plan.target.plan, seen);
    case 'chain':
      return false;
  }
}
