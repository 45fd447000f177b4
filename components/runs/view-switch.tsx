import type { ReactNode } from 'react';
import { Segments } from '../ui/segments';

export const RUN_VIEWS = ['rows', 'packets'] as const;
export type RunViewName = (typeof RUN_VIEWS)[number];

const TITLES: Record<RunViewName, string> = { rows: 'Rows', packets: 'Packets' };

interface ViewSwitchProps {
  shown: RunViewName;
  onShow: (view: RunViewName) => void;
}

export function ViewSwitch({ shown, onShow }: ViewSwitchProps): ReactNode {
  const options = RUN_VIEWS.map((value) => ({ value, title: TITLES[value] }));
  return <Segments label="View" options={options} chosen={shown} onChoose={onShow} />;
}
