/** Never give one a secret. */
export interface AuditEvent {
  /** Such as `signin.refused` or `app.update`. */
  event: string;
  actor?: string;
  address?: string;
  target?: string;
  detail?: string;
}

export interface AuditEntry extends AuditEvent {
  id: number;
  /** ISO 8601. */
  at: string;
}

export interface AuditQuery {
  /** The id of the last entry of the previous page. */
  before?: number;
  limit: number;
  /** What the event's name begins with. */
  event?: string;
  /** Part of the actor's name. */
  actor?: string;
  /** Part of any field. */
  text?: string;
}
