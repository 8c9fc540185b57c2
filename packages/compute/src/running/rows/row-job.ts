import { scalarArrays } from '@orrery/containers';
import { describeValue } from '@orrery/diagnostics/checks';
import { badUniform } from '../../errors/running.js';
import type { OutputLayout, RowDefinition } from '../../lowering/layout.js';
import type { Engine } from '../jobs/engine.js';
import { ProgramJob } from '../jobs/program-job.js';
import type { Segment } from '../memory/block-table.js';
import type { NumberArray } from '../memory/workspace.js';
import { Workshop } from '../space/workshop.js';
import type { Arrangement } from './arrangement.js';
import { InSpace } from './in-space.js';
import { InTables } from './in-tables.js';
import { Log } from './log.js';
import { LookupCopies } from './lookups.js';
import { Population } from './population.js';
import { SearchSettings } from './search-settings.js';

/** A row kernel on one engine. */
export class RowJob extends ProgramJob {
  readonly #definition: RowDefinition;
  readonly #workshop: Workshop;
  readonly #rows: Population;
  readonly #settings: readonly SearchSettings[];
  readonly #lookups: readonly LookupCopies[];
  readonly #arrangement: Arrangement;
  readonly #log: Log | undefined;
  readonly #tables: readonly {
    readonly slot: number;
    readonly array: NumberArray;
    readonly length: number;
  }[];
  /** Whether a run takes anything beyond its plain uniforms. */
  readonly #hasSettings: boolean;
  /** Whether a run has anything to do before or after its blocks. */
  readonly #hasChores: boolean;
  readonly #hasResults: boolean;

  constructor(engine: Engine, definition: RowDefinition) {
    super(engine, definition);
    const { name, program, lookups, searches, tables, seeds, outputs, faults } = definition;
    const workshop = new Workshop(engine, name, lookups.length + searches.length > 0);
    const { workspace } = workshop;
    this.#rows = new Population(workshop.routines);
    this.#definition = definition;
    this.#workshop = workshop;
    this.#settings = searches.map((layout) => new SearchSettings(name, layout));
    this.#lookups = lookups.map((layout) => new LookupCopies(engine.world, workshop, layout));
    const used = this.#settings.filter(({ layout }) => layout.isUsed);
    this.#arrangement =
      used.length > 0
        ? new InSpace(definition, this.#rows, workshop, engine.world, used)
        : new InTables(definition, this.#rows, workspace);
    this.#log = program.log && new Log(program, this.reports, workspace);
    this.#tables = tables.map(({ slot, values }) => {
      const array = workspace.array(values instanceof Int32Array ? 'i32' : 'f64').reserve(values.length);
      array.set(values);
      return { slot, array, length: values.length };
    });
    this.#hasSettings = seeds.length + searches.length > 0;
    this.#hasChores = used.length + lookups.length + tables.length > 0 || !!this.#log;
    this.#hasResults = outputs.length + faults.length > 0;
  }

  override setUniforms(values: unknown): void {
    this.uniforms.write(values);
    if (this.#hasSettings) this.#takeSettings(values as Readonly<Record<string, unknown>> | undefined);
  }

  override plan(tables: readonly Segment[]): void {
    this.#rows.update(tables.map(({ chunk }) => chunk!));
    this.#follow(this.#arrangement.plan());
  }

  override before(): void {
    if (!this.#hasChores) return;
    const { uniforms } = this;
    for (const { slot, array, length } of this.#tables) uniforms.bind(slot, array, length);
    for (const lookup of this.#lookups) lookup.fill(uniforms);
    this.#follow(this.#arrangement.begin(uniforms));
    this.#log?.open(this.blocks, uniforms);
  }

  override after(): void {
    if (!this.#hasChores) return;
    while (this.#log && !this.#log.close()) {
      this.#log.open(this.blocks, this.uniforms);
      this.engine.execute(this.alone);
    }
    this.#arrangement.commit();
  }

  results(): unknown {
    if (!this.#hasResults) return undefined;
    const { faults, outputs } = this.#definition;
    for (const { accumulator, error } of faults)
      if (this.reports.result(this.program, accumulator) !== 0) throw error();
    if (outputs.length === 0) return undefined;
    const results: Record<string, unknown> = {};
    for (const output of outputs) results[output.name] = this.#result(output);
    return results;
  }

  override free(): void {
    super.free();
    this.#workshop.free();
  }

  #follow(segments: readonly Segment[] | undefined): void {
    if (segments) super.plan(segments);
    this.isDirect &&= !this.#hasChores;
  }

  #takeSettings(values: Readonly<Record<string, unknown>> | undefined): void {
    for (const settings of this.#settings) settings.take(values?.[settings.layout.name], this.uniforms);
    for (const { name, slot } of this.#definition.seeds) {
      const seed = values?.[name];
      if (!Number.isFinite(seed))
        throw badUniform(this.name, name, 'a finite number as the seed', describeValue(seed));
      // Adding 0 makes -0 the same seed as 0.
      this.uniforms.doubles[slot] = (seed as number) + 0;
    }
  }

  #result(output: OutputLayout): unknown {
    if (output.kind === 'reported') return this.reports.result(this.program, output.accumulator, output.mask);
    if (output.kind === 'logged') return this.#log?.read(output, this.#arrangement) ?? [];
    const cells = new scalarArrays[output.type](this.#rows.count * output.width) as NumberArray;
    this.#arrangement.copyRows(output.name, cells);
    return cells;
  }
}
