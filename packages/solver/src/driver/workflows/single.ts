import type { ParameterInput, Result } from '@tightbound/schema';
import type { SolveHooks } from '../run/hooks.ts';
import { constraintNamesOf } from './extension.ts';
import { withCertificates } from './sensitivity/certificates.ts';
import { indexedBasis, namedBasis } from './sensitivity/named-basis.ts';
import { withSensitivity } from './sensitivity/sensitivity.ts';
import type { Session } from './session.ts';

/** Solves the submitted model as it stands. `known` replaces the caller's start and bound. */
export async function solveSingle(
  session: Session,
  changes: ParameterInput = {},
  known?: Pick<SolveHooks, 'start' | 'knownBound'>,
): Promise<Result> {
  const { submitted, hooks } = session;
  const maximize = submitted.objective?.sense === 'maximize';
  const result = await session.solve(submitted, changes, {
    onModel: (found) => hooks.onModel?.({ ...found, maximize }),
    onIncumbent: hooks.onIncumbent && ((progress, ...rest) => hooks.onIncumbent?.(session.overall(progress), ...rest)),
    onProgress: (progress) => hooks.onProgress?.(session.overall(progress)),
    onLog: (message) => hooks.onLog?.(message),
    nameValues: hooks.nameValues,
    start: hooks.start,
    knownSolutions: hooks.knownSolutions,
    knownBound: hooks.knownBound,
    explain: hooks.explain,
    basis: hooks.basis && indexedBasis(submitted, hooks.basis),
    onBasis: (basis) => {
      session.basis = basis;
      hooks.onBasis?.({ ...namedBasis(submitted, basis), constraintNames: constraintNamesOf(submitted) });
    },
    ...known,
  });
  const certified = session.parameters.InfUnbdInfo ? await withCertificates(session, result) : result;
  return hooks.sensitivity ? withSensitivity(session, certified) : certified;
}
