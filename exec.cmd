@rem Windows has no `exec`, which the scripts in package.json use so that signals reach Node.
@%*
