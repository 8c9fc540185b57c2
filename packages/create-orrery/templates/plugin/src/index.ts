import { definePlugin, Stage, system, Time, writer } from '@orrery/app';
import { key } from '@orrery/containers';
import { Diagnostic } from '@orrery/diagnostics';
import { event } from '@orrery/events';

/** Options of `pulsePlugin`. */
export interface PulseOptions {
  /** The time between pulses. */
  readonly seconds: number;
}

/** Sent each time that the interval has passed. */
export const Pulse = event<{ count: number }>('Pulse');

const Progress = key<{ seconds: number; count: number }>('PulseProgress');

const sendPulses = system(
  'sendPulses',
  { progress: Progress, time: Time, pulses: writer(Pulse) },
  ({ progress, time, pulses }) => {
    while (time.elapsed >= (progress.count + 1) * progress.seconds) pulses.send({ count: ++progress.count });
  },
);

/** Sends `Pulse` at a steady interval of the app's time. */
export const pulsePlugin = definePlugin({
  name: 'PACKAGE_NAME',
  build(app, { seconds }: PulseOptions) {
    if (!(seconds > 0)) {
      throw new Diagnostic(`The time between pulses cannot be ${seconds}.`, {
        code: 'PULSE_BAD_INTERVAL',
        help: 'Pass a number of seconds above 0.',
      });
    }
    app.insertResource(Progress, { seconds, count: 0 }).addSystems(Stage.Update, sendPulses);
  },
});
