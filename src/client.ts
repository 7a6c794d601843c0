// `tightbound/client`: all that needs only `fetch`, and so runs in browsers too.
export * from '@tightbound/client';
export type {
  Conflict,
  Constraint,
  Delivery,
  Expression,
  InputIssue,
  Job,
  JobEvent,
  JobState,
  Model,
  Objective,
  ParameterInput,
  Progress,
  Result,
  Solution,
  Status,
  Submission,
  Validation,
  Values,
  Variable,
  Warning,
} from '@tightbound/schema';
