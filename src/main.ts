import { Plugin } from "obsidian";

export default class Pressroom extends Plugin {}
