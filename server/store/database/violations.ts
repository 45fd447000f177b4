const UNIQUE = ['SQLITE_CONSTRAINT_UNIQUE', 'SQLITE_CONSTRAINT_PRIMARYKEY', '23505'];

function isUniqueViolation(error: unknown): boolean {
  return error instanceof Error && 'code' in error && UNIQUE.includes(String(error.code));
}

/** On PostgreSQL a violation also spoils the transaction, so call this outside of one. */
export async function unlessNameTaken<Outcome extends string>(
  write: () => Promise<Outcome>,
): Promise<Outcome | 'name-taken'> {
  try {
    return await write();
  } catch (error) {
    if (isUniqueViolation(error)) return 'name-taken';
    throw error;
  }
}
