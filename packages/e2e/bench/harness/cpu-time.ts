/** User and system time of all of this process's threads, in microseconds. */
export function cpuMicroseconds(): number {
  const { user, system } = process.cpuUsage();
  return user + system;
}

export function cpuMs(): number {
  return cpuMicroseconds() / 1000;
}
