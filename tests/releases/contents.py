"""What a pinned database holds. Whatever a new release stores in a new way belongs here too."""

import base64
import hmac
import json
import math
import time
import urllib.request
from datetime import UTC, datetime
from typing import Any

PASSWORD = "correct-horse-1"
SECRET_KEY = base64.b64encode(b"the key of the pinned databases.").decode()
DAY = 86_400

POLICY = """
[pages]
ListCustomer = { title = "Clientes de España 🇪🇸", menu = "sales", submenu = "people", icon = "users", order = 10 }
ListInvoice = { show_on_menu = false }

[roles]
STAFF.grants.Dashboard = ["access"]
SALES.grants = { ListCustomer = ["update", "only_owner_data"], ListInvoice = ["export"] }
GUARDED = { require_two_factor = true, grants.ListInvoice = ["update", "delete", "export", "import"] }
CHECKS.grants.AdminChecks = ["access"]
HELPDESK.grants.AdminUsers = ["update"]
"""

RECORDS = """
  saveCompany(name: "Peña y Hermanos", shortName: "Peña") { id }
  saveAgent(code: "NORTH", name: "Norte") { code }
  saveSeries(code: "A", description: "General") { code }
  updateSettings(input: { defaultRole: "STAFF", defaultLangCode: "es_ES" }) { defaultRole }
"""

# The nick `imported` gets this bcrypt hash of the password.
BCRYPT = "$2b$04$x6XLsK8xP6wxZq9bXY3vpO7F.FTHhqUt8DmXIbUb6JuQZIoUsENE6"

EVERYTHING = """query($until: DateTime) {
  settings { defaultRole defaultHomepage defaultLangCode requireTwoFactorForAdmins }
  pages { nodes { id name title menu submenu icon order showOnMenu builtIn } }
  roles { nodes { id code description requireTwoFactor
    accesses { page { name } allowUpdate allowDelete allowExport allowImport onlyOwnerData } } }
  companies { nodes { id name shortName } }
  warehouses { nodes { code name company { id } } }
  agents { nodes { code name } }
  series { nodes { code description } }
  users(first: 20) { nodes { id nick admin enabled level email homepage langCode
    company { id } warehouse { code } series { code } agent { code }
    hasPassword twoFactorEnabled twoFactorRequired pendingAction createdAt lastActivity lastIp lastBrowser
    memberships { role { code } expiresAt }
    permissions { page { name } update delete export import onlyOwnerData }
    sessions { id current createdAt lastActivity expiresAt ip browser }
    apiKeys { id name createdAt lastUsedAt expiresAt } } }
  auditEvents(first: 200, filter: { until: $until }) {
    nodes { id at action actor target ip changes { field from to } } }
}"""


class Client:
    def __init__(self, base: str, token: str | None = None) -> None:
        self.base, self.token = base, token

    def send(self, query: str, variables: dict[str, Any] | None = None) -> Any:
        headers = {"Content-Type": "application/json", "User-Agent": "pin"}
        if self.token:
            headers["Authorization"] = f"Bearer {self.token}"
        body = json.dumps({"query": query, "variables": variables}).encode()
        opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with opener.open(urllib.request.Request(f"{self.base}/graphql", body, headers), timeout=60) as response:
            return json.load(response)

    def mutate(self, fields: str) -> Any:
        """The value of the first field."""
        answer = self.send(f"mutation {{ {fields} }}")
        assert "errors" not in answer, answer
        return next(iter(answer["data"].values()))

    def login(self, nick: str) -> Any:
        return self.mutate(f'login(nick: "{nick}", password: "{PASSWORD}", delivery: BEARER) {{ token challenge }}')

    def signed_in(self, nick: str) -> "Client":
        return Client(self.base, self.login(nick)["token"])


def instant(seconds: float) -> str:
    return datetime.fromtimestamp(int(seconds), UTC).isoformat()


def totp(secret: str) -> str:
    digest = hmac.digest(base64.b32decode(secret), int(time.time() // 30).to_bytes(8), "sha1")
    return f"{(int.from_bytes(digest[digest[-1] & 15 :][:4]) & 0x7FFFFFFF) % 1_000_000:06}"


def add_users(admin: Client) -> None:
    admin.mutate(f"applyPolicy(input: {{ toml: {json.dumps(POLICY, ensure_ascii=False)} }}) {{ affectedUsers }}")
    company = admin.mutate(RECORDS)["id"]
    admin.mutate(f'saveWarehouse(code: "MAD", name: "Madrid", companyId: {company}) {{ code }}')
    password = f'password: "{PASSWORD}"'
    for nick, fields in {
        "Seller": f'{password} email: "ana@example.com" level: 10 langCode: "en-GB" homepage: "ListCustomer" '
        f'companyId: {company} warehouse: "MAD" series: "A" agent: "NORTH"',
        "guarded": f'{password} roles: ["GUARDED"]',
        "helpdesk": f'{password} roles: ["HELPDESK"]',
        "service": 'roles: ["CHECKS"]',
        "invited": 'email: "invited@example.com"',
        "forgetful": password,
        "locked": password,
        "disabled": f"{password} enabled: false",
        "deleted": "",
    }.items():
        admin.mutate(f'createUser(input: {{ nick: "{nick}" {fields} }}) {{ id }}')
    admin.mutate('deleteUser(nick: "deleted")')
    admin.mutate(f'setPassword(nick: "forgetful", newPassword: "{PASSWORD}")')
    admin.mutate(f'addRole(nick: "seller", role: "SALES", expiresAt: "{instant(time.time() + DAY)}") {{ id }}')
    file = base64.b64encode(f"nick,passwordHash\nimported,{BCRYPT}\n".encode()).decode()
    assert admin.mutate(f'importUsers(file: "{file}") {{ applied }}')["applied"]


def fill(base: str) -> dict[str, Any]:
    """Fills an empty server. Returns the secrets that it handed out, and its answer about everything."""
    anonymous = Client(base)
    admin = anonymous.signed_in("admin")
    add_users(admin)
    sessions = {nick: anonymous.signed_in(nick) for nick in ("Seller", "guarded", "helpdesk", "forgetful")}
    secret = sessions["guarded"].mutate(f'enableTwoFactor(password: "{PASSWORD}") {{ secret }}')["secret"]
    used_code = totp(secret)
    spent, *codes = sessions["guarded"].mutate(f'confirmTwoFactor(code: "{used_code}")')
    anonymous.mutate(
        f'completeLogin(challenge: "{anonymous.login("guarded")["challenge"]}", code: "{spent}") {{ status }}'
    )
    for _ in range(6):
        anonymous.send('mutation { login(nick: "locked", password: "wrong") { status } }')
    key = f'createApiKey(nick: "service", name: "Billing", expiresAt: "{instant(time.time() + 2 * DAY)}") {{ token }}'
    recorded = {
        "sessions": {nick: client.token for nick, client in {"admin": admin, **sessions}.items()},
        "apiKey": admin.mutate(key)["token"],
        "totpSecret": secret,
        "usedCode": used_code,
        "spentRecoveryCode": spent,
        "recoveryCodes": codes,
        "challenge": anonymous.login("guarded")["challenge"],
        "links": {
            nick: maker.mutate(f'createPasswordResetLink(nick: "{nick}") {{ token }}')["token"]
            for nick, maker in {"invited": sessions["helpdesk"], "forgetful": admin}.items()
        },
    }
    end = math.ceil(time.time())
    variables = {"until": instant(end)}
    answer = admin.send(EVERYTHING, variables)
    assert "errors" not in answer, answer
    return {"seconds": end + 1, **recorded, "query": EVERYTHING, "variables": variables, "answer": answer["data"]}
