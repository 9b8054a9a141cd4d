package io.leeway.internal.remote;

import io.grpc.Attributes;
import io.grpc.EquivalentAddressGroup;
import io.grpc.NameResolver;
import io.grpc.NameResolverProvider;
import io.grpc.NameResolverRegistry;
import io.grpc.Status;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.List;

/**
 * Hands gRPC's balancer a fixed list of servers, for which grpc-java has no resolver. The target is
 * {@code leeway:///HOST:PORT,HOST:PORT}, with a query if the channel names the servers itself.
 */
final class AddressListResolver extends NameResolver {
  private static final String SCHEME = "leeway";

  static {
    NameResolverRegistry.getDefaultRegistry().register(new Provider());
  }

  private final List<Address> addresses;
  private final boolean nameEach;
  private final Args args;
  // These two belong to the channel's synchronisation context.
  private Listener2 listener;
  private boolean resolving;

  private AddressListResolver(URI target, Args args) {
    this.addresses = Address.parseList(target.getPath().substring(1));
    this.nameEach = target.getQuery() == null;
    this.args = args;
  }

  /** Calling this registers the scheme. */
  static String scheme() {
    return SCHEME;
  }

  @Override
  public String getServiceAuthority() {
    return addresses.get(0).toString();
  }

  @Override
  public void start(Listener2 target) {
    listener = target;
    refresh();
  }

  @Override
  public void refresh() {
    if (!resolving && listener != null) {
      resolving = true;
      args.getOffloadExecutor().execute(() -> {
        List<EquivalentAddressGroup> servers = resolve();
        args.getSynchronizationContext().execute(() -> deliver(servers));
      });
    }
  }

  @Override
  public void shutdown() {
    listener = null;
  }

  private List<EquivalentAddressGroup> resolve() {
    List<EquivalentAddressGroup> servers = new ArrayList<>();
    for (Address address : addresses) {
      // TLS checks each server's certificate against its own host.
      Attributes attributes = !nameEach ? Attributes.EMPTY : Attributes.newBuilder()
          .set(EquivalentAddressGroup.ATTR_AUTHORITY_OVERRIDE, address.toString()).build();
      try {
        for (InetAddress ip : InetAddress.getAllByName(address.host())) {
          servers.add(
              new EquivalentAddressGroup(new InetSocketAddress(ip, address.port()), attributes));
        }
      } catch (UnknownHostException expected) {
        // A replica without a name is down like any other; the rest carry on.
      }
    }
    return servers;
  }

  private void deliver(List<EquivalentAddressGroup> servers) {
    resolving = false;
    if (listener == null) {
      return;
    }
    if (servers.isEmpty()) {
      listener.onError(Status.UNAVAILABLE.withDescription("none of the hosts is known"));
    } else {
      listener.onResult(ResolutionResult.newBuilder().setAddresses(servers).build());
    }
  }

  private static final class Provider extends NameResolverProvider {
    @Override
    public NameResolver newNameResolver(URI target, Args args) {
      return SCHEME.equals(target.getScheme()) ? new AddressListResolver(target, args) : null;
    }

    @Override
    public String getDefaultScheme() {
      return SCHEME;
    }

    @Override
    protected boolean isAvailable() {
      return true;
    }

    // The lowest, so that the host's other channels keep their default scheme.
    @Override
    protected int priority() {
      return 0;
    }
  }
}
