/** An omitted field stays as it is, so sending only the changes keeps what someone else saved meanwhile. */
export function changes<Fields extends object>(saved: Fields, typed: Fields): Partial<Fields> {
  const changed = Object.entries(typed).filter(([name, value]) => value !== saved[name as keyof Fields]);
  return Object.fromEntries(changed) as Partial<Fields>;
}
