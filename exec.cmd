@rem package.json starts its scripts with `exec`, so that the signals npm forwards do not stop at a shell.
@rem Windows has no such command, and finds this one.
@%*
