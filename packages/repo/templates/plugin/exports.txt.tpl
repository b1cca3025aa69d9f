. type Settings
. __camel__Plugin
