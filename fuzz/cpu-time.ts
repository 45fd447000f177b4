/** What the whole process has used. Unlike the clock, it stands still while others have the CPU. */
export function cpuMs(): number {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1000;
}
