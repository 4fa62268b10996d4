#!/usr/bin/python3
"""A value strategy for Orar: the cheapest starts first, then the latest.

    orar demo --value examples/plugins/python/late.py

It needs grpcio and protobuf. orar_pb2.py is made from the protocol by:

    protoc -I plugins/proto --python_out=examples/plugins/python orar.proto
"""

import os
import sys
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor

import grpc

import orar_pb2 as pb


def order(values: list[pb.Value]) -> list[int]:
    """Return the positions of the values in the order to try them."""
    return sorted(
        range(len(values)), key=lambda i: (values[i].cost, -values[i].period)
    )


def describe(_: pb.DescribeRequest, __: object) -> pb.Description:
    """List what this program serves."""
    late = pb.Plugin(
        name="late",
        description="the cheapest start, then the latest in the day",
        kinds=["value"],
    )
    return pb.Description(plugins=[late])


def run(questions: Iterator[pb.Question], _: object) -> Iterator[pb.Answer]:
    """Answer one worker's questions. The first has the problem."""
    for question in questions:
        if question.HasField("setup"):
            yield pb.Answer(ready=pb.Ready())
        else:
            positions = order(list(question.order_values.values))
            yield pb.Answer(order=pb.Order(positions=positions))


def main() -> None:
    """Serve until Orar closes the standard input."""
    if os.environ.get("ORAR_PLUGIN") != "timetabling":
        sys.exit(f"This is a plug-in: orar solve PROBLEM --value {__file__}")
    methods = {
        "Describe": grpc.unary_unary_rpc_method_handler(
            describe,
            pb.DescribeRequest.FromString,
            pb.Description.SerializeToString,
        ),
        "Run": grpc.stream_stream_rpc_method_handler(
            run, pb.Question.FromString, pb.Answer.SerializeToString
        ),
    }
    service = "orar.plugin.v1.Plugins"
    server = grpc.server(
        ThreadPoolExecutor(1100),  # each of Orar's workers holds a thread
        [grpc.method_handlers_generic_handler(service, methods)],
        options=[("grpc.max_receive_message_length", -1)],
    )
    socket = os.path.join(os.environ["PLUGIN_UNIX_SOCKET_DIR"], "socket")
    server.add_insecure_port(f"unix:{socket}")
    server.start()
    print(f"1|1|unix|{socket}|grpc", flush=True)
    sys.stdin.read()
    server.stop(None)


if __name__ == "__main__":
    main()
