/** The counters that Reports carry. Their modules are not among the built-in ones. */
export const REPORT_NAMES: Partial<Record<string, string>> = {
  '1.3.6.1.6.3.11.2.1.1.0': 'snmpUnknownSecurityModels.0',
  '1.3.6.1.6.3.11.2.1.2.0': 'snmpInvalidMsgs.0',
  '1.3.6.1.6.3.11.2.1.3.0': 'snmpUnknownPDUHandlers.0',
  '1.3.6.1.6.3.12.1.4.0': 'snmpUnavailableContexts.0',
  '1.3.6.1.6.3.12.1.5.0': 'snmpUnknownContexts.0',
  '1.3.6.1.6.3.15.1.1.1.0': 'usmStatsUnsupportedSecLevels.0',
  '1.3.6.1.6.3.15.1.1.2.0': 'usmStatsNotInTimeWindows.0',
  '1.3.6.1.6.3.15.1.1.3.0': 'usmStatsUnknownUserNames.0',
  '1.3.6.1.6.3.15.1.1.4.0': 'usmStatsUnknownEngineIDs.0',
  '1.3.6.1.6.3.15.1.1.5.0': 'usmStatsWrongDigests.0',
  '1.3.6.1.6.3.15.1.1.6.0': 'usmStatsDecryptionErrors.0',
};
