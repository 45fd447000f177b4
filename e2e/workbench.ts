import { expect, type Page } from '@playwright/test';

/** The parts of the Browse page, found as a user finds them. */
export class Workbench {
  constructor(private readonly page: Page) {}

  get oid() {
    return this.page.getByRole('combobox', { name: 'OID' });
  }
  get treePane() {
    return this.page.getByRole('region', { name: 'MIB tree' });
  }
  get tree() {
    return this.page.getByRole('tree');
  }
  get grid() {
    return this.page.getByRole('grid', { name: 'Results' });
  }
  get rows() {
    return this.grid.getByRole('rowgroup').getByRole('row');
  }
  get filter() {
    return this.page.getByRole('searchbox', { name: 'Filter rows' });
  }
  get progress() {
    return this.page.getByRole('group', { name: 'Progress' });
  }
  get definition() {
    return this.page.getByRole('region', { name: 'Definition' });
  }

  button(name: string) {
    return this.page.getByRole('button', { name, exact: true });
  }
  node(name: string) {
    return this.tree.getByRole('treeitem', { name, exact: true });
  }
  row(name: string) {
    return this.rows.filter({ has: this.page.getByRole('gridcell', { name, exact: true }) });
  }

  async open(agent: string, oid = 'mib-2') {
    await this.page.goto(`/browse?${new URLSearchParams({ agent, oid })}`);
  }

  async walk(agent: string, oid = 'mib-2') {
    await this.open(agent, oid);
    await this.button('Walk').click();
    await expect(this.progress).toContainText('Complete');
  }
}
