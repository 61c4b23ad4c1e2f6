"""A session with the installed kernel, through Jupyter's own client."""

import tempfile

from jupyter_client import KernelManager
from jupyter_client.session import Session

PATIENCE = 60


def execute(client, code, **options):
    """Returns the reply, and the content of each output by its type."""
    outputs = {}
    reply = client.execute_interactive(
        code, timeout=PATIENCE, output_hook=lambda m: outputs.update({m["msg_type"]: m["content"]}), **options
    )
    return reply["content"], outputs


def value(client, code):
    return execute(client, code)[1]["execute_result"]["data"]["text/plain"]


def reply(client, request):
    message = client.get_shell_msg(timeout=PATIENCE)
    assert message["parent_header"]["msg_id"] == request, message
    return message["content"]


def check_values(client):
    content, outputs = execute(client, "ring U = enveloping(QQ, A1); f*e", user_expressions={"c": "h^2"})
    assert outputs["execute_result"]["data"]["text/plain"] == "e*f - h"
    assert outputs["execute_result"]["data"]["text/latex"].startswith("$")
    assert content["user_expressions"]["c"]["data"]["text/plain"] == "h^2"
    assert "<svg" in execute(client, "character(adjoint())")[1]["execute_result"]["data"]["image/svg+xml"]
    content, outputs = execute(client, "a = 5\n1/0")
    assert content["status"] == "error" and outputs["error"]["traceback"][0].startswith("In[3]:2:2")
    assert value(client, "a") == "5"


def check_questions(client):
    content = reply(client, client.complete("𝑥 + vdi(M)", 7))
    assert (content["matches"], content["cursor_start"], content["cursor_end"]) == (["vdim"], 4, 7)
    assert "tor(k, M, N)" in reply(client, client.inspect("tor(1, "))["data"]["text/plain"]
    assert reply(client, client.is_complete("for k in 1..3 {"))["status"] == "incomplete"
    assert reply(client, client.history(hist_access_type="tail", n=1))["history"] == [[1, 4, "a"]]
    assert reply(client, client.comm_info())["comms"] == {}


def check_signatures(client):
    Session(key=b"another key").send(client.shell_channel.socket, "execute_request", {"code": "a = 0"})
    assert value(client, "a") == "5"


def check_interrupt(manager, client):
    running = client.execute("print(1); while true {}")
    behind = client.execute("a = 0")
    while client.get_iopub_msg(timeout=PATIENCE)["msg_type"] != "stream":
        pass
    manager.interrupt_kernel()
    assert reply(client, running)["ename"] == "Interrupted"
    assert reply(client, behind)["status"] == "aborted"
    assert value(client, "a") == "5"


def check_session(transport, ip):
    manager = KernelManager(kernel_name="pbw", transport=transport, ip=ip, shutdown_wait_time=PATIENCE)
    manager.start_kernel()
    client = manager.client()
    client.start_channels(hb=False)
    client.wait_for_ready(timeout=PATIENCE)
    check_values(client)
    check_questions(client)
    check_signatures(client)
    check_interrupt(manager, client)
    for killed in (False, True):
        client.stop_channels()
        manager.restart_kernel(now=killed)
        client = manager.client()
        client.start_channels(hb=False)
        client.wait_for_ready(timeout=PATIENCE)
        assert value(client, "b = defined(a); a = 1; b") == "false"
    process = manager.provisioner.process
    client.stop_channels()
    manager.shutdown_kernel()
    assert process.returncode == 0
    print(transport, "passed")


check_session("tcp", "127.0.0.1")
with tempfile.TemporaryDirectory() as folder:
    check_session("ipc", folder + "/kernel")
