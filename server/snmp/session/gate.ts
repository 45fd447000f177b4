interface Waiter {
  limit: number;
  start: () => void;
}

interface Device {
  inFlight: number;
  queue: Waiter[];
}

/** Limits the requests in flight to each device, across every session of an engine. */
export class Gate {
  private readonly devices = new Map<string, Device>();

  /** Calls `start` in turn, once fewer than `limit` are in flight. Call the result to leave, once. */
  enter(peer: string, limit: number, start: () => void): () => void {
    const device = this.devices.get(peer) ?? { inFlight: 0, queue: [] };
    this.devices.set(peer, device);
    const waiter = { limit, start };
    if (device.queue.length === 0 && device.inFlight < limit) {
      device.inFlight++;
      start();
    } else {
      device.queue.push(waiter);
    }
    return () => {
      const place = device.queue.indexOf(waiter);
      if (place >= 0) device.queue.splice(place, 1);
      else device.inFlight--;
      this.admit(peer, device);
    };
  }

  private admit(peer: string, device: Device): void {
    while (device.queue[0] && device.inFlight < device.queue[0].limit) {
      device.inFlight++;
      // Later, so that nobody is started from inside another's leave.
      queueMicrotask(device.queue.shift()!.start);
    }
    if (device.inFlight === 0) this.devices.delete(peer);
  }
}
