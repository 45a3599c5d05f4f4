package org.stopband.files.internal.hdf5;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jhdf.FractalHeap;
import io.jhdf.GroupSymbolTableNode;
import io.jhdf.LocalHeap;
import io.jhdf.SymbolTableEntry;
import io.jhdf.Utils;
import io.jhdf.btree.BTreeV1;
import io.jhdf.btree.BTreeV2;
import io.jhdf.btree.record.LinkNameForIndexedGroupRecord;
import io.jhdf.object.message.LinkInfoMessage;
import io.jhdf.object.message.LinkMessage;
import io.jhdf.object.message.SymbolTableMessage;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.stopband.files.internal.table.CellText;

/** Follows paths through the groups of one file, and never into another. */
final class Groups {
  /** As many as the HDF5 library follows. */
  private static final int MOST_SOFT_LINKS = 16;

  private static final int SOFT_LINK_ENTRY = 2;

  /** Where a name in a group leads. */
  sealed interface Link {}

  record Hard(long address) implements Link {}

  record Soft(String path) implements Link {}

  record External(String file, String path) implements Link {}

  final Header root;
  private final Storage storage;
  private final Map<Long, SortedMap<String, Link>> known = new HashMap<>();
  private int softLinks;

  Groups(Storage storage) {
    this.storage = storage;
    root = new Header(storage, storage.rootAddress());
    Storage.require(root.isGroup());
  }

  static List<String> steps(String path) {
    return Arrays.stream(path.split("/", -1))
        .filter(step -> !step.isEmpty() && !step.equals("."))
        .toList();
  }

  /** What a name in a group leads to, if there is such a name. */
  @Nullable Header member(Header group, String name) {
    Link link = links(group).get(name);
    if (link instanceof External external) {
      throw new Unreadable(
          "this is a link into the file %s, which is not followed; name that file, with the variable %s"
              .formatted(CellText.show(external.file), CellText.show(external.path)));
    }
    if (link instanceof Soft soft) {
      return target(group, soft.path);
    }
    return link instanceof Hard hard ? new Header(storage, hard.address) : null;
  }

  private Header target(Header group, String path) {
    if (++softLinks > MOST_SOFT_LINKS) {
      throw new Unreadable(
          "its soft links lead in a circle, or are more than "
              + MOST_SOFT_LINKS
              + "; give the dataset's own path");
    }
    Header reached = path.startsWith("/") ? root : group;
    for (String step : steps(path)) {
      reached = member(reached, step);
      if (reached == null) {
        throw new Unreadable(
            "this is a link to "
                + CellText.show(path)
                + ", which does not exist; give the dataset's own path");
      }
    }
    return reached;
  }

  /** By name. A dataset has none. */
  SortedMap<String, Link> links(Header group) {
    return known.computeIfAbsent(
        group.address,
        address -> group.has(Header.SYMBOL_TABLE) ? symbols(group) : messages(group));
  }

  private SortedMap<String, Link> symbols(Header group) {
    var table = (SymbolTableMessage) group.message(Header.SYMBOL_TABLE);
    ByteBuffer texts = new LocalHeap(storage, table.getLocalHeapAddress()).getDataBuffer();
    SortedMap<String, Link> links = new TreeMap<>();
    for (long node :
        BTreeV1.createGroupBTree(storage, table.getBTreeAddress()).getChildAddresses()) {
      for (SymbolTableEntry entry :
          new GroupSymbolTableNode(storage, node).getSymbolTableEntries()) {
        Link link =
            entry.getCacheType() == SOFT_LINK_ENTRY
                ? new Soft(Utils.readUntilNull(texts.position(entry.getLinkValueOffset())))
                : new Hard(entry.getObjectHeaderAddress());
        Storage.require(
            links.put(Utils.readUntilNull(texts.position(entry.getLinkNameOffset())), link)
                == null);
      }
    }
    return links;
  }

  private SortedMap<String, Link> messages(Header group) {
    List<ByteBuffer> contents = new ArrayList<>(group.contents(Header.LINK));
    if (group.has(Header.LINK_INFO)
        && group.message(Header.LINK_INFO) instanceof LinkInfoMessage info
        && storage.isWritten(info.getBTreeNameIndexAddress())) {
      var heap = new FractalHeap(storage, info.getFractalHeapAddress());
      new BTreeV2<LinkNameForIndexedGroupRecord>(storage, info.getBTreeNameIndexAddress())
          .getRecords()
          .forEach(entry -> contents.add(heap.getId(entry.getId())));
    }
    SortedMap<String, Link> links = new TreeMap<>();
    for (ByteBuffer content : contents) {
      LinkMessage link = LinkMessage.fromBuffer(content, storage.getSuperblock());
      links.put(
          link.getLinkName(),
          switch (link.getLinkType()) {
            case HARD -> new Hard(link.getHardLinkAddress());
            case SOFT -> new Soft(lastText(content, link.getSoftLink().length()));
            case EXTERNAL -> new External(link.getExternalFile(), link.getExternalPath());
          });
    }
    return links;
  }

  /** jHDF takes the target of a soft link for ASCII, with a character for each byte. */
  private static String lastText(ByteBuffer read, int bytes) {
    return UTF_8.decode(read.slice(read.position() - bytes, bytes)).toString();
  }
}
