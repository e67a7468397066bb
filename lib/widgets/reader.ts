import type { JSONValue } from '@jmespath-community/jmespath';
import { SERVICES } from '../catalogue/widgets';
import { toMilliseconds, type App } from '../config';
import type { Figure, WidgetReading } from '../config/api/widget';
import type { Widget } from '../config/entities/widget';
import { WidgetFailure } from './failure';
import { gather } from './gather';
import type { FigureRecipe, Recipe } from './recipe';
import { recipeFor } from './recipes';
import { Service } from './service';
import { Trend } from './trend';
import { asFigure, asItems, isExpression, valueOf } from './values';

/** After so many intervals without a reading, the next one starts a new line. */
const GAP_INTERVALS = 30;

const NO_VALUES = 'The app’s answer holds none of the widget’s values. Check its type, or its expressions.';

/** One app's widget: its sign-in, its last good values, and how the last try went. */
export class Reader {
  readonly intervalMs: number;
  private readonly recipe: Recipe;
  private service?: Service;
  private values: Pick<WidgetReading, 'fields' | 'list' | 'at'> = { fields: [] };
  private failure?: WidgetFailure;
  private trends: Trend[] = [];
  private triedAt = -Infinity;
  private underWay?: Promise<JSONValue | undefined>;

  constructor(
    private readonly app: App,
    private readonly widget: Widget,
  ) {
    this.recipe = recipeFor(widget);
    this.intervalMs = toMilliseconds(widget.interval ?? this.recipe.interval);
  }

  get isRefused(): boolean {
    return this.failure?.kind === 'refused';
  }

  get hasTried(): boolean {
    return this.failure !== undefined || this.values.at !== undefined;
  }

  get isBusy(): boolean {
    return this.underWay !== undefined;
  }

  /** Services ban an address that keeps failing to sign in, and the proxy has the same one. */
  get dueInMs(): number {
    return this.isRefused ? Infinity : this.triedAt + this.intervalMs - performance.now();
  }

  reading(isForAdmin: boolean): WidgetReading {
    const error = isForAdmin ? this.failure?.message : this.failure?.plain;
    return { ...this.values, interval_ms: this.intervalMs, error, refused: this.isRefused || undefined };
  }

  /** Callers share the try that is under way. Gives the answers, if any came. */
  refresh(): Promise<JSONValue | undefined> {
    return (this.underWay ??= this.read().finally(() => (this.underWay = undefined)));
  }

  async close(): Promise<void> {
    await this.underWay;
    await this.service?.close();
  }

  private async read(): Promise<JSONValue | undefined> {
    let answers: JSONValue | undefined;
    try {
      this.service ??= new Service(this.app, this.widget, this.recipe);
      this.requireSecrets(this.service);
      answers = await gather(this.service, this.recipe);
      this.values = this.valuesIn(answers, this.service);
      this.failure = undefined;
    } catch (error) {
      this.failure = error instanceof WidgetFailure ? error : new WidgetFailure('The app’s answer could not be read.');
    }
    this.triedAt = performance.now();
    return answers;
  }

  private requireSecrets({ secrets }: Service): void {
    const { type } = this.widget;
    if (type === 'json' || SERVICES[type].isOptional) return;
    const lacking = SERVICES[type].needs.find((secret) => !secrets[secret]);
    if (lacking) throw new WidgetFailure(`The widget has no ${lacking}.`, 'refused');
  }

  private valuesIn(answers: JSONValue, { folder }: Service) {
    const { fields, list, pagesIn } = this.recipe;
    const broken = fields.find(({ value }) => !isExpression(value));
    if (broken) throw new WidgetFailure(`The value of “${broken.label}” is no JMESPath expression.`);
    const found = fields.map(({ value }) => asFigure(valueOf(value, answers)));
    if (fields.length > 0 && found.every((value) => value === null)) throw new WidgetFailure(NO_VALUES);

    if (!(Date.now() - Date.parse(this.values.at ?? '') < GAP_INTERVALS * this.intervalMs)) this.trends = [];
    const within = (pagesIn && asFigure(valueOf(pagesIn, answers))) ?? '';
    const pageAt = (page?: string) => page && `${folder}${within}${page}`;
    const figureOf = ({ label, unit, page, isTotal, alarming }: FigureRecipe, index: number): Figure => {
      const trend = (this.trends[index] ??= new Trend());
      const raw = found[index] ?? null;
      const value = isTotal && typeof raw === 'number' ? trend.rateOf(raw, performance.now()) : raw;
      const isAlarming = alarming && valueOf(alarming, answers) === true;
      return { label, value, unit, page: pageAt(page), alarming: isAlarming || undefined, trend: trend.add(value) };
    };
    return {
      fields: fields.map(figureOf),
      list: list && { label: list.label, page: pageAt(list.page), items: asItems(valueOf(list.items, answers)) },
      at: new Date().toISOString(),
    };
  }
}
