import type { Cloud } from "./cloud.ts";
import type { Store } from "./store/store.ts";

/** What the clouds look up outside passes, except for these names and the names below them. */
export interface Lookups {
  noIcpFiling: string[];
  /** Cannot be added until their ownership is verified through the API. */
  unverified: string[];
  /** Their ownership record is never found. */
  noOwnershipRecord: string[];
}

export interface AccountSettings {
  /** Whether the CDN service was activated. */
  opened: boolean;
  /** In arrears. */
  overdue: boolean;
  lookups: Lookups;
}

export interface Account<Settings extends AccountSettings = AccountSettings> {
  /** The store's own number, which other tables refer to. */
  row: number;
  cloud: Cloud;
  id: string;
  settings: Settings;
}

interface Row {
  row: number;
  cloud: Cloud;
  id: string;
  data: string;
}

function toAccount<Settings extends AccountSettings>({ data, ...columns }: Row): Account<Settings> {
  return { ...columns, settings: JSON.parse(data) };
}

export function createAccount<Settings extends AccountSettings>(
  store: Store,
  { cloud, id, settings }: Omit<Account<Settings>, "row">,
): Account<Settings> {
  const sql = "INSERT INTO accounts (cloud, id, data) VALUES (?, ?, ?)";
  return { row: store.change("identity", sql, cloud, id, JSON.stringify(settings)), cloud, id, settings };
}

export function saveSettings<Settings extends AccountSettings>(
  store: Store,
  account: Account<Settings>,
  changes: Partial<Settings>,
): void {
  const data = JSON.stringify({ ...account.settings, ...changes });
  store.change("identity", "UPDATE accounts SET data = ? WHERE row = ?", data, account.row);
}

export function findAccount<Settings extends AccountSettings>(
  store: Store,
  cloud: Cloud,
  id: string,
): Account<Settings> | undefined {
  const row = store.get<Row>("SELECT * FROM accounts WHERE cloud = ? AND id = ?", cloud, id);
  return row && toAccount(row);
}

export function accountAt<Settings extends AccountSettings>(store: Store, row: number): Account<Settings> {
  return store.cached("identity", `account ${row}`, () => {
    const found = store.get<Row>("SELECT * FROM accounts WHERE row = ?", row);
    if (!found) throw new Error(`The store has no account in row ${row}`);
    return toAccount(found);
  });
}

export function listAccounts<Settings extends AccountSettings>(store: Store, cloud: Cloud): Account<Settings>[] {
  return store.all<Row>("SELECT * FROM accounts WHERE cloud = ? ORDER BY row", cloud).map(toAccount<Settings>);
}
