import type { ReactNode } from 'react';
import { SettingsBody, SettingsGroup } from '../../settings/settings-body';
import { formatMoment } from '../../ui/moment';
import { Notice } from '../../ui/notice';
import { useReceiver } from '../queries';
import { Counts } from './counts';
import { ExtraCredentials } from './extra-credentials';
import { findingsOf } from './health';
import { Listening } from './listening';
import { Rejections } from './rejections';

export function ReceiverTab(): ReactNode {
  const { data: receiver, error } = useReceiver();
  return (
    <SettingsBody error={error}>
      {receiver && (
        <>
          <SettingsGroup
            title="Why do I see no traps?"
            description={`What became of each message since this server started, at ${formatMoment(receiver.since)}.`}
          >
            <Counts receiver={receiver} />
            <Rejections rejections={receiver.rejections} />
            {findingsOf(receiver).map(({ tone, title, advice }) => (
              <Notice key={title} tone={tone} title={title}>
                {advice}
              </Notice>
            ))}
          </SettingsGroup>
          <Listening receiver={receiver} />
          <ExtraCredentials known={receiver.credentials} />
        </>
      )}
    </SettingsBody>
  );
}
