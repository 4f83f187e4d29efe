package tycoon.auctioneer;

import java.util.List;
import tycoon.protocol.Name;
import tycoon.security.SshKey;
import tycoon.virt.VmId;

/** What never changes about an account. */
record Tenancy(VmId vm, Name owner, Name name, List<SshKey> loginKeys) {}
