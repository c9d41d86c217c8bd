import { areAlikeAttributes, type Attributes, attributesOf, type Node } from './node';

type Fields = Attributes & Pick<Node, 'head' | 'parts' | 'link' | 'level'>;

interface Snapshot {
  readonly fields: Fields;
  readonly incoming: number;
  readonly outgoing: number;
}

/** How the nodes that are older than a transaction were when it began. */
export class Trail {
  private readonly snapshots = new Map<Node, Snapshot>();

  constructor(readonly firstNewId: number) {}

  /** Must come before each change to a node. */
  save(node: Node): void {
    if (node.id >= this.firstNewId || this.snapshots.has(node)) return;
    const { head, parts, link, level, incoming, outgoing } = node;
    this.snapshots.set(node, {
      fields: { head, parts, link, level, ...attributesOf(node) },
      incoming: incoming.length,
      outgoing: outgoing.length,
    });
  }

  restore(): void {
    for (const [node, { fields, incoming, outgoing }] of this.snapshots) {
      Object.assign(node, fields);
      node.incoming.length = incoming;
      node.outgoing.length = outgoing;
    }
  }

  /** Whether the older nodes have only gained edges that lead away from them. */
  hasOnlyRead(): boolean {
    return [...this.snapshots].every(
      ([node, { fields, incoming }]) =>
        node.incoming.length === incoming &&
        node.head === fields.head &&
        node.link === fields.link &&
        areAlikeAttributes(node, fields),
    );
  }

  /** Makes the changes part of the enclosing transaction. */
  passTo(outer: Trail): void {
    for (const [node, snapshot] of this.snapshots) {
      if (node.id < outer.firstNewId && !outer.snapshots.has(node)) {
        outer.snapshots.set(node, snapshot);
      }
    }
  }
}
