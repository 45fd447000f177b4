import { expect, onTestFinished, test, vi } from 'vitest';
import { atMostPerSecond } from './at-most';

test('calls past the count are dropped until the next second', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const passed: string[] = [];
  const tell = atMostPerSecond(2, (line: string) => passed.push(line));
  for (const line of 'abc') tell(line);
  vi.advanceTimersByTime(999);
  tell('d');
  vi.advanceTimersByTime(1);
  tell('e');
  expect(passed).toEqual(['a', 'b', 'e']);
});
