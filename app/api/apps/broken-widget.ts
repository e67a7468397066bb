import { widgetSchema } from '@/lib/config/entities/widget';
import type { Call } from '../route-wrappers';

/** Whatever else is wrong with the widget, the save itself will say. */
export async function refuseBrokenWidget({ body, widgets }: Pick<Call, 'body' | 'widgets'>): Promise<void> {
  const { data } = widgetSchema.safeParse(body.widget);
  if (data) (await widgets()).refuseBrokenValues(data);
}
