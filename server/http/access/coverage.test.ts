import { expect, test } from 'vitest';
import { clientMessageSchema } from '@/lib/api/socket';
import { LEAST_ROLE, NOT_WITH_TOKEN } from '@/test/access/least-roles';
import { MESSAGE_CASES, OBJECT_CASES } from '@/test/access/object-cases';
import { routesOf } from '@/test/compatibility/contract';
import { currentDescription } from '@/test/compatibility/description';

/** MIB modules and table views belong to everyone. */
const UNOWNED = [
  'GET /library/modules/{name}',
  'GET /library/modules/{name}/source',
  'PUT /table-views/{id}',
  'DELETE /table-views/{id}',
];
const NAMING_ONLY_A_TEAM = ['POST /credential-sets', 'POST /snapshots/upload'];
/** A parameter in the path, or a field such as `agentId`. */
const NAMES_OBJECT = /"in":"path"|"\w*(?<![eE]ngine)Ids?"/;

const description = await currentDescription();

/** As JSON, with each reference replaced by its schema. */
const spelledOut = (part: unknown): string =>
  JSON.stringify(part).replace(/"#\/components\/schemas\/(\w+)"/g, (_, name) =>
    spelledOut(description.openapi.components.schemas[name]),
  );

const routes = routesOf(description).map(([route, operation]) => ({
  route: route.replace('/api', ''),
  role: operation.security?.length === 0 ? 'nobody' : operation['x-role'],
  refusesTokens: JSON.stringify(operation.security) === '[{"session":[]}]',
  namesObject: NAMES_OBJECT.test(spelledOut([operation.parameters, operation.requestBody])),
}));

const namesOf = (some: typeof routes) => new Set(some.map(({ route }) => route));

test('every route declares the role that it is tested with', () => {
  const expected = Object.entries(LEAST_ROLE).flatMap(([role, all]) =>
    all.map((route) => `${route} ${role}`),
  );
  expect(routes.map(({ route, role }) => `${route} ${role}`).sort()).toEqual(expected.sort());
  expect(namesOf(routes.filter(({ refusesTokens }) => refusesTokens))).toEqual(
    new Set(NOT_WITH_TOKEN),
  );
});

test("every route that names an object is tested with someone else's", () => {
  const naming = routes.filter(({ namesObject, role }) => namesObject && role !== 'admin');
  const tested = OBJECT_CASES.map(([route]) => route);
  expect(namesOf(naming)).toEqual(new Set([...tested, ...UNOWNED, ...NAMING_ONLY_A_TEAM]));
});

test('so is every socket message that names one', () => {
  const types = clientMessageSchema.options.map(({ shape }) => shape.type.value);
  expect(types.sort()).toEqual([...Object.keys(MESSAGE_CASES), 'close', 'traps'].sort());
});
