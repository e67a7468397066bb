export interface TxtRecord {
  /** Without a trailing dot. */
  name: string;
  value: string;
}

export interface DnsProvider {
  add(record: TxtRecord, signal?: AbortSignal): Promise<void>;
  /** Leaves other values of the name alone, and succeeds where the record is not there. */
  remove(record: TxtRecord): Promise<void>;
}
