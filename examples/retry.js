// Retries with backoff. `else` runs when every attempt has failed.
function sleep(delay) {
  return new Promise((resolve) => {
    setTimeout(resolve, delay);
  });
}

function serviceThatFails(times) {
  return async () => {
    if (times-- > 0) throw new Error("service unavailable");
    return "receipt 7";
  };
}

async function deliver(send) {
  for (const delay of [0, 10, 40]) {
    await sleep(delay);
    try {
      break with await send();
    } catch (error) {
      console.log(`after ${delay} ms: ${error.message}`);
    }
  } if break as receipt {
    console.log(`after ${delay} ms: ${receipt}`);
  } else {
    console.log("giving up");
  }
}

deliver(serviceThatFails(1)).then(() => deliver(serviceThatFails(Infinity)));
