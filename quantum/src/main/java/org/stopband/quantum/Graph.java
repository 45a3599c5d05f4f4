package org.stopband.quantum;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.stopband.quantum.internal.Arguments;

/**
 * Immutable sites, numbered from 0, and weighted edges between them. Named graphs have weight 1.
 *
 * <p>Weights are in the caller's units, which become those of a Hamiltonian. Safe to share between
 * threads.
 */
public final class Graph {
  /** Far more than any Hamiltonian can have, and few enough for the edges of a complete graph. */
  private static final int MOST_SITES = 1024;

  private final int sites;
  private final List<Edge> edges;

  /**
   * A bond between two different sites. Their order matters only to a coupling that is not
   * symmetric. Immutable, and safe to share between threads.
   *
   * @param first one site
   * @param second the other
   * @param weight a finite factor of either sign
   */
  public record Edge(int first, int second, double weight) {
    /** The edge of this weight. */
    public Edge {
      if (first < 0 || second < 0 || first == second) {
        throw Arguments.refusal(
            "an edge must join two different sites from 0 up, but joins %s and %s", first, second);
      }
      weight = Arguments.finite("the weight of an edge", weight) + 0.0;
    }

    /** The edge of weight 1. */
    public Edge(int first, int second) {
      this(first, second, 1);
    }
  }

  private Graph(int sites, List<Edge> edges) {
    this.sites = sites;
    this.edges = edges;
  }

  /** The graph with these edges, in this order. No two may join the same sites. */
  public static Graph of(int sites, List<Edge> edges) {
    requireSites(sites);
    List<Edge> copy = List.copyOf(edges);
    Set<Set<Integer>> joined = new HashSet<>();
    for (Edge edge : copy) {
      Arguments.within("a site of an edge", Math.max(edge.first(), edge.second()), 0, sites - 1);
      if (!joined.add(Set.of(edge.first(), edge.second()))) {
        throw Arguments.refusal(
            "two sites may have one edge, but %s and %s have a second",
            edge.first(), edge.second());
      }
    }
    return new Graph(sites, copy);
  }

  /** Each site joined to the next, with open ends. */
  public static Graph chain(int sites) {
    requireSites(sites);
    return grid(1, sites);
  }

  /** A chain of at least three sites, whose last is joined to the first. */
  public static Graph ring(int sites) {
    Arguments.within("the number of sites of a ring", sites, 3, MOST_SITES);
    List<Edge> edges = new ArrayList<>(chain(sites).edges);
    edges.add(new Edge(sites - 1, 0));
    return of(sites, edges);
  }

  /** Every pair of sites joined. */
  public static Graph complete(int sites) {
    requireSites(sites);
    List<Edge> edges = new ArrayList<>();
    for (int first = 0; first < sites; first++) {
      for (int second = first + 1; second < sites; second++) {
        edges.add(new Edge(first, second));
      }
    }
    return new Graph(sites, List.copyOf(edges));
  }

  /** A square lattice with open borders, whose sites are numbered by rows. */
  public static Graph grid(int rows, int columns) {
    int sites =
        Arguments.within("the number of rows", rows, 1, MOST_SITES)
            * Arguments.within("the number of columns", columns, 1, MOST_SITES);
    requireSites(sites);
    List<Edge> edges = new ArrayList<>();
    for (int site = 0; site < sites; site++) {
      if ((site + 1) % columns != 0) {
        edges.add(new Edge(site, site + 1));
      }
      if (site + columns < sites) {
        edges.add(new Edge(site, site + columns));
      }
    }
    return of(sites, edges);
  }

  private static void requireSites(int sites) {
    Arguments.within("the number of sites", sites, 1, MOST_SITES);
  }

  /** The number of sites. */
  public int sites() {
    return sites;
  }

  /** The edges. */
  public List<Edge> edges() {
    return edges;
  }

  /** Whether the sites and the lists of edges are equal, order included. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Graph that && sites == that.sites && edges.equals(that.edges);
  }

  @Override
  public int hashCode() {
    return Objects.hash(sites, edges);
  }

  @Override
  public String toString() {
    return "Graph with " + sites + " sites and " + edges.size() + " edges";
  }
}
