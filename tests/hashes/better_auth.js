// Signs a user up with better-auth for each password, and prints the hashes that it stored.
// Usage: better_auth.js PASSWORD...
import { randomBytes } from "node:crypto";

// The variable would overrule the option.
process.env.BETTER_AUTH_TELEMETRY = "0";
const { betterAuth } = await import("better-auth/minimal");
const { memoryAdapter } = await import("better-auth/adapters/memory");

const tables = { user: [], session: [], account: [], verification: [] };
const auth = betterAuth({
  baseURL: "http://localhost",
  secret: randomBytes(32).toString("hex"),
  database: memoryAdapter(tables),
  emailAndPassword: { enabled: true },
  telemetry: { enabled: false },
});

for (const [index, password] of process.argv.slice(2).entries()) {
  const { user } = await auth.api.signUpEmail({ body: { name: "Ana", email: `ana${index}@example.com`, password } });
  console.log(tables.account.find((account) => account.userId === user.id).password);
}
