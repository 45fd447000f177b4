import { toast } from 'sonner';
import { problemOf } from '../api/request';

/** For a failed action that has no form or dialog to show its problem in. */
export function toastProblem(error: Error): void {
  const { message, hint } = problemOf(error);
  toast.error(message, { description: hint });
}
