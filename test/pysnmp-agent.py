"""An agent with a 3DES user for each hash, named after it. Prints its loopback port when ready."""

import sys

from pysnmp.carrier.asyncore.dgram import udp
from pysnmp.entity import config, engine
from pysnmp.entity.rfc3413 import cmdrsp, context

HASHES = {
    "MD5": config.usmHMACMD5AuthProtocol,
    "SHA": config.usmHMACSHAAuthProtocol,
    "SHA-224": config.usmHMAC128SHA224AuthProtocol,
    "SHA-256": config.usmHMAC192SHA256AuthProtocol,
    "SHA-384": config.usmHMAC256SHA384AuthProtocol,
    "SHA-512": config.usmHMAC384SHA512AuthProtocol,
}

auth_phrase, priv_phrase = sys.argv[1:]
agent = engine.SnmpEngine()
transport = udp.UdpTransport().openServerMode(("127.0.0.1", 0))
config.addTransport(agent, udp.domainName, transport)
for name, protocol in HASHES.items():
    config.addV3User(agent, name, protocol, auth_phrase, config.usm3DESEDEPrivProtocol, priv_phrase)
    config.addVacmUser(agent, 3, name, "authPriv", (1, 3, 6))
cmdrsp.GetCommandResponder(agent, context.SnmpContext(agent))

print(transport.socket.getsockname()[1], flush=True)
agent.transportDispatcher.jobStarted(1)
agent.transportDispatcher.runDispatcher()
