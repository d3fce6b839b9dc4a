/** A function that hands out distinct names: the one that it is asked for, with a number added if that is taken. */
export function nameMaker(reserved: Iterable<string>): (wanted: string) => string {
  const taken = new Set(reserved);
  const lastNumber = new Map<string, number>();
  return (wanted) => {
    let name = wanted;
    for (let number = (lastNumber.get(wanted) ?? 1) + 1; taken.has(name); number++) {
      name = `${wanted}_${number}`;
      lastNumber.set(wanted, number);
    }
    taken.add(name);
    return name;
  };
}
