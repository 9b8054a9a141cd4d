package io.leeway.internal.spi;

import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Pools of daemon threads that end when idle, so a client that is never closed holds none. */
public final class Threads {
  private static final long IDLE_SECONDS = 10;

  private Threads() {}

  public static ExecutorService unbounded(String name) {
    return pool(name, 0, Integer.MAX_VALUE, new SynchronousQueue<>());
  }

  public static ExecutorService bounded(String name, int size) {
    return pool(name, size, size, new LinkedBlockingQueue<>());
  }

  private static ExecutorService pool(
      String name, int core, int max, BlockingQueue<Runnable> queue) {
    ThreadPoolExecutor pool =
        new ThreadPoolExecutor(core, max, IDLE_SECONDS, TimeUnit.SECONDS, queue, task -> {
          Thread thread = new Thread(task, name);
          thread.setDaemon(true);
          return thread;
        });
    pool.allowCoreThreadTimeOut(true);
    // Calls that were cancelled by a close still have to complete their futures.
    pool.setRejectedExecutionHandler((task, closed) -> task.run());
    return pool;
  }
}
