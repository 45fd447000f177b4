import type { ReactNode } from 'react';
import type { SecretName } from '@/lib/api/agents';
import type { FieldProps } from '../../ui/field';
import { SecretField } from '../../ui/secret-field';

interface ProfileSecretProps extends FieldProps {
  name: SecretName;
  stored: readonly SecretName[];
}

export function ProfileSecret({ name, stored, ...frame }: ProfileSecretProps): ReactNode {
  return (
    <SecretField key={name} {...frame} name={`secrets.${name}`} stored={stored.includes(name)} />
  );
}
