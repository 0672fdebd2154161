/** Where one copy of a vault keeps what it remembers: on this device, and outside everything that is synced. */
export interface DeviceStorage {
  /** True in the plugin. Otherwise a copy counts as remembering once it finds something that it stored. */
  readonly isDurable: boolean;
  /** A key is made of lower-case letters, digits and dashes. */
  read(key: string): Promise<string | undefined>;
  write(key: string, text: string): Promise<void>;
}
