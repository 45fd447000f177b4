import { clsx, type ClassValue } from 'clsx';
import { twMerge } from 'tailwind-merge';

/** Joins class names. Where two Tailwind classes conflict, the later one wins. */
export function classes(...values: ClassValue[]): string {
  return twMerge(clsx(values));
}
