"""Python's gql at its defaults. Usage: python_gql.py URL TOKEN, which is the admin's."""

import asyncio
import sys

from gql import Client, GraphQLRequest, gql
from gql.transport.aiohttp import AIOHTTPTransport
from gql.transport.websockets import WebsocketsTransport

URL, HEADERS = sys.argv[1], {"Authorization": f"Bearer {sys.argv[2]}"}


async def over_http() -> None:
    transport = AIOHTTPTransport(URL, headers=HEADERS)
    async with Client(transport=transport, fetch_schema_from_transport=True) as session:
        create = "mutation($text: String!) { createRole(input: { description: $text }) { description } }"
        made = await session.execute(GraphQLRequest(create, variable_values={"text": "Peña 😀"}))
        assert made == {"createRole": {"description": "Peña 😀"}}, made
        both = await session.execute_batch([gql("{ me { nick } }"), gql('{ can(page: "Wizard") }')])
        assert both == [{"me": {"nick": "admin"}}, {"can": True}], both


async def over_a_socket() -> None:
    transport = WebsocketsTransport(URL.replace("http", "ws"), headers=HEADERS)
    async with Client(transport=transport, fetch_schema_from_transport=True) as session:
        assert await session.execute(gql("{ me { nick } }")) == {"me": {"nick": "admin"}}
        menus = session.subscribe(gql("subscription { myPermissions { page { name } } }"))
        assert {"page": {"name": "Wizard"}} in (await anext(menus))["myPermissions"]
        await menus.aclose()


asyncio.run(over_http())
asyncio.run(over_a_socket())
print("gql works")
