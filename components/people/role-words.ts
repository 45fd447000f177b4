import type { Role } from '@/lib/roles';

export const ROLE_PURPOSES: Record<Role, string> = {
  viewer: 'Viewers read devices and MIBs.',
  operator: 'Operators read, set values and add agents.',
  admin: 'Admins manage everything, and see every agent.',
};

export const withArticle = (role: Role): string => `${role === 'viewer' ? 'a' : 'an'} ${role}`;
