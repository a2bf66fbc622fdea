// Repeats a request after refreshing an expired token. The spinner is hidden once, at the end.
let token = "expired";

async function request(url) {
  console.log(`GET ${url} with the ${token} token`);
  if (token === "expired") throw Object.assign(new Error("Unauthorized"), { status: 401 });
  return { name: "Ada" };
}

async function load(url) {
  try {
    return await request(url);
  } catch (error) {
    if (error.status !== 401 || token === "fresh") throw error;
    token = "fresh";
    continue try;
  } finally {
    console.log("spinner hidden");
  }
}

load("/profile").then(({ name }) => console.log(`hello, ${name}`));
