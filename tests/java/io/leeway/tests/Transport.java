package io.leeway.tests;

import io.leeway.Leeway;

/** The two ways to get a client. */
enum Transport {
  EMBEDDED,
  REMOTE;

  Leeway open() {
    return this == EMBEDDED ? Leeway.embedded() : Leeway.connect(Server.shared().address());
  }
}
