/** `last` is the clause that follows the description: an INDEX or a DEFVAL. */
const object = (name: string, syntax: string, access: string, parent: string, last = '') => `
${name} OBJECT-TYPE SYNTAX ${syntax}
  MAX-ACCESS ${access} STATUS current DESCRIPTION "What the test agent keeps as ${name}."
  ${last} ::= { ${parent} }`;

export const KNOBS = '1.3.6.1.4.1.32473.77';

/** Enough of RFC 3413's notification table to work snmpd's, and a scalar for each kind of field. */
export const WRITABLE_MIB = `LAB-WRITABLE-MIB DEFINITIONS ::= BEGIN
IMPORTS OBJECT-TYPE, Integer32, enterprises, snmpModules FROM SNMPv2-SMI
  DisplayString, RowStatus, StorageType, TruthValue, DateAndTime, MacAddress, TestAndIncr
    FROM SNMPv2-TC;
labNotify OBJECT IDENTIFIER ::= { snmpModules 13 1 }
${object('snmpNotifyTable', 'SEQUENCE OF SnmpNotifyEntry', 'not-accessible', 'labNotify 1')}
${object('snmpNotifyEntry', 'SnmpNotifyEntry', 'not-accessible', 'snmpNotifyTable 1', 'INDEX { IMPLIED snmpNotifyName }')}
SnmpNotifyEntry ::= SEQUENCE { snmpNotifyName DisplayString, snmpNotifyTag DisplayString,
  snmpNotifyType INTEGER, snmpNotifyStorageType StorageType, snmpNotifyRowStatus RowStatus }
${object('snmpNotifyName', 'DisplayString (SIZE (1..32))', 'not-accessible', 'snmpNotifyEntry 1')}
${object('snmpNotifyTag', 'DisplayString', 'read-create', 'snmpNotifyEntry 2')}
${object('snmpNotifyType', 'INTEGER { trap(1), inform(2) }', 'read-create', 'snmpNotifyEntry 3', 'DEFVAL { trap }')}
${object('snmpNotifyStorageType', 'StorageType', 'read-create', 'snmpNotifyEntry 4', 'DEFVAL { nonVolatile }')}
${object('snmpNotifyRowStatus', 'RowStatus', 'read-create', 'snmpNotifyEntry 5')}
-- snmpd's snmpTargetSpinLock, under a name that ties it to this table.
${object('snmpNotifyLock', 'TestAndIncr', 'read-write', 'snmpModules 12 1 1')}

knobs OBJECT IDENTIFIER ::= { enterprises 32473 77 }
${object('knobOn', 'TruthValue', 'read-write', 'knobs 1', 'DEFVAL { true }')}
${object('knobDelay', 'Integer32 (1..60) UNITS "seconds"', 'read-write', 'knobs 2')}
${object('knobAlarms', 'BITS { power(0), fan(1), heat(2), door(9) }', 'read-write', 'knobs 3')}
${object('knobWhen', 'DateAndTime', 'read-write', 'knobs 4')}
${object('knobPeer', 'MacAddress', 'read-write', 'knobs 5')}
${object('knobTarget', 'OBJECT IDENTIFIER', 'read-write', 'knobs 6')}
END
`;

/** Lines of snmpd.conf. No MIB defines the last object. */
export const KNOB_CONFIG = [
  '1.0 integer 1',
  '2.0 integer 30',
  '3.0 octet_str 0x4000',
  '4.0 octet_str 0x07ee051a0d1e0f00',
  '5.0 octet_str 0x02005e102030',
  '6.0 object_id 1.3.6.1.2.1.1',
  '9.0 integer 5',
].map((line) => `override -rw .${KNOBS}.${line}`);
