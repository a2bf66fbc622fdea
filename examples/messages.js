// A batch of messages is absent, has one that cannot be decoded, or is decoded in full.
function receive(batch) {
  const decoded = [];
  for (const message of batch) {
    try {
      decoded.push(JSON.parse(message));
    } catch (error) {
      break undecodable with error;
    }
  } empty {
    return "no messages";
  } except break undecodable as error {
    return `${error.name} in ${message}, after ${decoded.length} good`;
  } else {
    return `decoded ${decoded.map(({ type }) => type).join(" and ")}`;
  }
}

console.log(receive([]));
console.log(receive(['{"type":"ping"}', '{"type":']));
console.log(receive(['{"type":"ping"}', '{"type":"pong"}']));
